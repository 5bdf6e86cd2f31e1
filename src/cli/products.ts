import { existsSync, lstatSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { refuse } from "../errors";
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

/** Neither file is written if the name of either is taken. `read` is the file that they come from. */
export async function saveProducts(
  { products }: Result,
  flags: SaveFlags,
  read: unknown,
): Promise<void> {
  const { saveScenario: scenario, saveForecast: forecast, overwrite = false } = flags;
  const wanted = (["scenario", "forecast"] as const).flatMap((which) => {
    const path = { scenario, forecast }[which];
    return products && path !== undefined ? { path, text: productText(products, which, path) } : [];
  });
  if (new Set(wanted.map(({ path }) => resolve(path))).size < wanted.length) {
    refuse("The scenario and the forecast need a file each.");
  }
  for (const { path } of wanted) {
    if (typeof read === "string" && isSameFile(path, read)) {
      refuse(`${path} is the log itself. Choose another name.`);
    }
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

function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && realpathSync(a) === realpathSync(b);
}

function refuseTaken(path: string): never {
  return refuse(`${path} already exists. Choose another name, or add --overwrite.`);
}
