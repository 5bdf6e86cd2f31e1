import { lstatSync } from "node:fs";
import type { Command } from "commander";
import { refuse } from "../errors";
import { outputKeys, refuseInput, type InputFile } from "../files/identity";
import { onFile } from "../files/read";
import { writeNew, writeWhole } from "../files/write";
import { productText } from "../formats/products";
import type { Result } from "../reports/report";
import { uninterrupted } from "./output";

export interface SaveFlags {
  readonly saveScenario?: string;
  readonly saveForecast?: string;
  readonly overwrite?: boolean;
}

export function addSaveFlags(command: Command): void {
  command
    .option("--save-scenario <file>", "write the measured scenario to a new file")
    .option("--save-forecast <file>", "write the arrivals by half hour and level to a new CSV file")
    .option("--overwrite", "let those two replace a file that is there");
}

/** Neither file is written if the name of either is taken. `inputs` are the files that were read. */
export async function saveProducts(
  { next: { products } = {} }: Result,
  flags: SaveFlags,
  inputs: readonly InputFile[],
): Promise<void> {
  const { saveScenario: scenario, saveForecast: forecast, overwrite = false } = flags;
  const wanted = (["scenario", "forecast"] as const).flatMap((which) => {
    const path = { scenario, forecast }[which];
    return products && path !== undefined ? { path, text: productText(products, which, path) } : [];
  });
  const keys = wanted.flatMap(({ path }) => outputKeys(path));
  if (new Set(keys).size < keys.length) refuse("The scenario and the forecast need a file each.");
  for (const { path } of wanted) {
    refuseInput(path, inputs);
    const there = onFile(`save ${path}`, () => lstatSync(path, { throwIfNoEntry: false }));
    if (there && !overwrite) refuseTaken(path);
  }
  await uninterrupted(async () => {
    for (const { path, text } of wanted) {
      const write = [path, Buffer.from(text), `save ${path}`] as const;
      if (overwrite) await writeWhole(...write);
      else if (!(await writeNew(...write))) refuseTaken(path);
      process.stderr.write(`Saved ${path}\n`);
    }
  });
}

function refuseTaken(path: string): never {
  return refuse(`${path} already exists. Choose another name, or add --overwrite.`);
}
