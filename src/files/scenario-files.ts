import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { ReadScenario } from "../documents/inputs";
import { refuse } from "../errors";
import { limits } from "../limits";
import { decodeScenario } from "./encoding";
import { isYamlOrJson, onFile, readBytes } from "./read";

/** Where a document is, for the scenario files that its blocks name. */
export interface Whereabouts {
  /** The document's path. A document that was never saved has none. */
  readonly path?: string;
  /** The folder that no scenario path may leave. */
  readonly root: string;
  /** The text of files that are open in an editor, by path. */
  readonly open?: Readonly<Record<string, string>>;
}

/** The path of a scenario file that a block names, once it is known to stay inside the root. */
export function resolveScenario({ path, root }: Whereabouts, named: string): string {
  if (path === undefined) {
    refuse(`Save this document first, so that ${named} can be found beside it.`);
  }
  if (!isYamlOrJson(named)) refuse(`${named} must be a YAML or JSON file.`);
  const target = resolve(dirname(path), named.replaceAll("\\", "/"));
  const leaves = (): never =>
    refuse(`${named} leads outside ${root}. Keep scenario files inside it.`);
  return onFile(`read ${named}`, () => {
    // Checked as written first, so that a path outside is never even looked up.
    if (!isInside(root, target) && !isInside(realpathSync(root), target)) leaves();
    const real = realpathSync(target);
    if (!isInside(realpathSync(root), real)) leaves();
    return statSync(real).isFile() ? target : refuse(`${named} is not an ordinary file.`);
  });
}

export function scenarioReader(whereabouts: Whereabouts): ReadScenario {
  return (named) => {
    const path = resolveScenario(whereabouts, named);
    return (
      whereabouts.open?.[path] ??
      onFile(`read ${named}`, () => decodeScenario(readBytes(path, limits.scenarioBytes)))
    );
  };
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}
