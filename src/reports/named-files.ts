import { foldKey } from "../scenario/keys";
import type { TypedOptions } from "./parts/options";
import type { ReportInfo } from "./report";

/** The options that name a file, each with its path. */
export function namedFiles({ controls }: ReportInfo, options: TypedOptions): [string, string][] {
  const keys = Object.keys(controls).filter((key) => controls[key].input === "file");
  return Object.entries(options).filter(
    (entry): entry is [string, string] =>
      typeof entry[1] === "string" && keys.includes(foldKey(entry[0])),
  );
}

/** The same options, with each file's path changed. */
export function withPaths(
  info: ReportInfo,
  options: TypedOptions,
  change: (named: string) => string,
): TypedOptions {
  const changed = namedFiles(info, options).map(([key, named]) => [key, change(named)] as const);
  return { ...options, ...Object.fromEntries(changed) };
}
