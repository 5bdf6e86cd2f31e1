import type { VNode } from "preact";
import { turned } from "../../src/formats/turned";
import type { View } from "../../src/panel/protocol";
import { COMPARE } from "../../src/panel/variants";
import { MOST_ACROSS } from "../../src/reports/parts/table";

export function ResultTable({ view: { report, text, size, perLevel } }: { view: View }): VNode {
  // Options have long names, and are compared down a column.
  const isTurned = perLevel && report !== COMPARE && text.rows.length <= MOST_ACROSS;
  const { header, rows, numeric } = isTurned ? turned(text) : text;
  const alignment = (j: number): string => (numeric[j] ? "numeric" : "");
  const isCut = text.rows.length < size.rows || text.header.length < size.columns;

  return (
    <>
      <p class="quiet caption">{text.caption}</p>
      <div class="scroller" tabIndex={0} role="group" aria-label={text.caption}>
        <table class={isTurned ? "turned" : ""}>
          <thead>
            <tr>
              {header.map((label, j) => (
                <th scope="col" class={alignment(j)}>
                  <bdi>{label}</bdi>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([first, ...rest]) => (
              <tr>
                <th scope="row" class={alignment(0)}>
                  <bdi>{first}</bdi>
                </th>
                {rest.map((cell, j) => (
                  <td class={alignment(j + 1)}>{isTurned ? breakable(cell) : cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {isCut && (
        <p class="quiet">
          This shows {text.rows.length} of {size.rows} rows and {text.header.length} of{" "}
          {size.columns} columns. Inserting, copying or saving gives them all.
        </p>
      )}
    </>
  );
}

/** In a narrow table "1 min 47 s" may break after "min", but not before a unit. */
function breakable(cell: string): VNode[] {
  return cell
    .split(/(?<=[a-z;])( )(?=\d|[a-z]{2})/)
    .map((part) => <span class={part === " " ? "gap" : ""}>{part}</span>);
}
