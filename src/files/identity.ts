// One file can have many names: through a link of either kind, or on a disk that ignores case.

import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { refuse } from "../errors";
import { errorCode, onFile } from "./read";

/** A file that a result is made from. `role` is what the user calls it, such as "log". */
export type InputFile = readonly [role: string, path: string];

export function refuseInput(output: string, inputs: readonly InputFile[], named = output): void {
  const key = onFile(`save ${named}`, () => identify(output));
  for (const [role, path] of inputs) {
    if (key !== undefined && key === onFile(`read ${path}`, () => identify(path))) {
      refuse(`${named} is the ${role} itself. Choose another name.`);
    }
  }
}

/**
 * Two files to save share one of these keys if they are one file. Names that differ only in case
 * count as one on every system, since they are on some.
 */
export function outputKeys(path: string): string[] {
  return onFile(`save ${path}`, () =>
    [behindLinks(path).normalize().toLowerCase(), identify(path)].filter(
      (key) => key !== undefined,
    ),
  );
}

/** The same text for every name of a file, or `undefined` if there is no such file. */
function identify(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const { dev, ino } = statSync(path, { bigint: true });
  // Some network drives number no files.
  return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
}

/** Where a path leads, even if no file is there yet. */
export function behindLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
    const folder = behindLinks(dirname(path));
    const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? behindLinks(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
  }
}
