import { existsSync, lstatSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Picture } from "../documents/chart";
import { refuse } from "../errors";
import { isOurs } from "../formats/svg/ownership";
import { limits } from "../limits";
import { realInside, resolveTarget, type DocumentLocation } from "./bounds";
import { decode } from "./encoding";
import { onFile, readBytes } from "./read";
import { writeNew, writeWhole } from "./write";

/** The chart that a block names, or `undefined` if there is none yet. It refuses any other file. */
export function readChart(location: DocumentLocation, named: string): string | undefined {
  const target = resolveTarget(location, named);
  return onFile(`read ${named}`, () => {
    let nearest = target;
    while (!lstatSync(nearest, { throwIfNoEntry: false })) nearest = dirname(nearest);
    realInside(location, nearest, named);
    if (nearest !== target) return undefined;
    const { text } = statSync(target).isFile()
      ? decode(readBytes(target, limits.documentBytes))
      : { text: "" };
    return isOurs(text) ? text : refuseOthers(named);
  });
}

export async function writeChart(
  location: DocumentLocation,
  { named, svg }: Picture,
): Promise<void> {
  const isNew = readChart(location, named) === undefined;
  const write = [resolveTarget(location, named), Buffer.from(svg), `save ${named}`] as const;
  if (!isNew) return writeWhole(...write);
  const folder = dirname(write[0]);
  if (!existsSync(folder)) onFile(write[2], () => mkdirSync(folder, { recursive: true }));
  if (!(await writeNew(...write))) refuseOthers(named);
}

function refuseOthers(named: string): never {
  return refuse(
    `${named} is not a chart that Waitline drew, so it is left as it is. Name another file.`,
  );
}
