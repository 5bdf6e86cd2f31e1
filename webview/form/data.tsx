// The controls of a report that reads a log or a forecast.

import type { VNode } from "preact";
import { controlsAt, hasData, optionFor, optionsOf, withData } from "../../src/panel/requests";
import { readingLine, windowLine } from "../../src/panel/summaries";
import type { Sample } from "../../src/reports/parts/sample";
import type { ReportInfo } from "../../src/reports/report";
import { Button, TextArea } from "../controls";
import { act } from "../host";
import type { Editing } from "./editing";
import { Fold } from "./fold";
import type { FilePart, Opening } from "./opening";
import { Option } from "./option";

interface Props extends Editing {
  readonly info: ReportInfo;
}

/** Chooses the file, or takes pasted cells. */
export function DataSource({ info, form, edit }: Props): VNode | null {
  const [file, cells] = [optionFor(info, "file"), optionFor(info, "cells")];
  if (file === undefined) return null;
  const options = optionsOf(form, info.name);
  const path = String(options[file] ?? "");
  const isEmpty = !hasData(form, info.name);
  const paste = (text: string): void =>
    edit((old) => {
      const set = old.options[info.name];
      // Typing in the cells keeps how they are read. Pasting over a file does not.
      if (!cells || path !== "") return withData(old, info, "cells", text);
      return { ...old, options: { ...old.options, [info.name]: { ...set, [cells]: text } } };
    });
  return (
    <div class="source">
      {isEmpty && (
        <p>{`Choose ${info.controls[file].help}. This tab then shows ${info.description}.`}</p>
      )}
      <div class="buttons">
        {path !== "" && (
          <bdi class="file" data-hover={path}>
            {path.split(/[/\\]/).at(-1)}
          </bdi>
        )}
        <Button
          label={`Choose a ${file}…`}
          appearance={isEmpty ? "primary" : "secondary"}
          onClick={() => act("chooseData")}
        />
        {isEmpty && <Button label="Try an example" onClick={() => act("useExampleData")} />}
        {cells && path !== "" && <Button label="Paste cells instead" onClick={() => paste("")} />}
      </div>
      {cells && path === "" && (
        <TextArea
          label="Or paste cells from a spreadsheet"
          help="A row for each interval, with its time and its number of arrivals"
          placeholder={"08:00\t42\n08:30\t57"}
          value={String(options[cells] ?? "")}
          onInput={paste}
        />
      )}
    </div>
  );
}

interface FileProps extends Props {
  readonly sample: Sample | undefined;
  readonly opening: Opening;
}

/** How the file is read, and which of its days and hours are used. Each folds to a line. */
export function FileOptions({ info, sample, opening, ...editing }: FileProps): VNode {
  const { form } = editing;
  function part(place: FilePart, label: string, summary: string): VNode {
    const isOpen = opening.isOpen(place);
    const shown = controlsAt(form, info, place).filter(
      ([key]) => isOpen || opening.broughtOut.includes(key),
    );
    // A question on how to read the file is answered by looking at it.
    const showsRows =
      place === "reading" && (isOpen || shown.some(([key]) => editing.problemAt("options", key)));
    return (
      <Fold
        label={label}
        summary={summary}
        open={isOpen}
        onToggle={(open) => opening.setOpen(place, open)}
      >
        {shown.length > 0 && (
          <>
            <div class="choices">
              {shown.map(([key, control]) => (
                <Option
                  key={key}
                  {...editing}
                  report={info.name}
                  name={key}
                  control={control}
                  sample={sample}
                />
              ))}
            </div>
            {showsRows && sample && <FirstRows sample={sample} />}
          </>
        )}
      </Fold>
    );
  }
  return (
    <>
      {part("reading", "How it is read", readingLine(form, info, sample))}
      {part("window", "Time window", windowLine(form, info))}
    </>
  );
}

function FirstRows({ sample: { columns, rows, used } }: { sample: Sample }): VNode {
  const classOf = (j: number): string => (used.includes(columns[j]) ? "used" : "");
  return (
    <div class="scroller first-rows" tabIndex={0} role="group" aria-label="The file's first rows">
      <table>
        <thead>
          <tr>
            {columns.map((name, j) => (
              <th scope="col" class={classOf(j)}>
                <bdi>{name}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr>
              {cells.map((cell, j) => (
                <td class={classOf(j)}>
                  <bdi>{cell}</bdi>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
