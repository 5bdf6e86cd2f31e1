// The controls of a report that reads a log or a forecast.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { hasData, optionFor, optionsOf, visibleControls, withData } from "../../src/panel/requests";
import type { Sample } from "../../src/reports/parts/sample";
import type { ReportInfo } from "../../src/reports/report";
import { Button, Disclosure, TextArea } from "../controls";
import { act } from "../host";
import type { Editing } from "./editing";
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
      {isEmpty && <p>{`Choose ${info.controls[file].help}, to see ${info.description}.`}</p>}
      <div class="buttons">
        <Button
          label={`Choose a ${file}…`}
          appearance={isEmpty ? "primary" : "secondary"}
          onClick={() => act("chooseData")}
        />
        {isEmpty && <Button label="Try an example" onClick={() => act("useExampleData")} />}
        {cells && path !== "" && <Button label="Paste cells instead" onClick={() => paste("")} />}
        <bdi title={path}>{path.split(/[/\\]/).at(-1)}</bdi>
      </div>
      {cells && path === "" && (
        <TextArea
          label="Or paste cells from a spreadsheet"
          placeholder={"08:00\t42\n08:30\t57"}
          value={String(options[cells] ?? "")}
          onInput={paste}
        />
      )}
    </div>
  );
}

/** How the file is read: each guess, over its first rows. It opens by itself when it is needed. */
export function Reading({
  info,
  sample,
  ...editing
}: Props & { sample: Sample | undefined }): VNode | null {
  // Measure is where the guesses are checked. On other tabs they would push the charts out of sight.
  const [isChosen, choose] = useState(info.name === "fit");
  const controls = visibleControls(editing.form, info).filter(
    ([, { place }]) => place === "reading",
  );
  if (controls.length === 0) return null;
  const isNeeded = controls.some(([key]) => editing.problemAt("options", key) !== undefined);
  if (isNeeded && !isChosen) choose(true);
  return (
    <div class="how-read">
      <Disclosure label="How it is read" open={isChosen} onToggle={choose} />
      {isChosen && (
        <div class="choices">
          {controls.map(([key, control]) => (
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
      )}
      {isChosen && sample && <FirstRows sample={sample} />}
    </div>
  );
}

function FirstRows({ sample: { columns, rows, reading } }: { sample: Sample }): VNode {
  const used = Object.values(reading).flatMap((names) => names?.split(/ \+ | or /) ?? []);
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
