// The files that a document's blocks name, none of which may lie outside its root.

import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { refuse } from "../errors";
import { isYamlOrJson, onFile } from "./read";

export interface DocumentLocation {
  /** The document's path. A document that was never saved has none. */
  readonly path?: string;
  /** The folder that no path may leave. */
  readonly root: string;
  /** The text of scenario files that are open in an editor, by path. */
  readonly open?: Readonly<Record<string, string>>;
}

export function resolveScenario(location: DocumentLocation, named: string): string {
  const isWrongKind = location.path !== undefined && !isYamlOrJson(named);
  if (isWrongKind) refuse(`${named} must be a YAML or JSON file.`);
  return resolveFile(location, named);
}

/** The path of a file that a block names, once it is known to stay inside the root. */
export function resolveFile(location: DocumentLocation, named: string): string {
  const target = resolveTarget(location, named);
  return onFile(`read ${named}`, () => {
    const real = realInside(location, target, named);
    return statSync(real).isFile() ? target : refuse(`${named} is not an ordinary file.`);
  });
}

/** It is checked as written first, so that a path outside is never even looked up. */
export function resolveTarget(location: DocumentLocation, named: string): string {
  const { path, root } = location;
  if (path === undefined) {
    refuse(`Save this document first, so that ${named} can be found beside it.`);
  }
  const target = resolve(dirname(path), named.replaceAll("\\", "/"));
  const isWithin = (): boolean => isInside(root, target) || isInside(realpathSync(root), target);
  return onFile(`read ${named}`, isWithin) ? target : refuseOutside(location, named);
}

/** Where an existing path leads, behind any links. */
export function realInside(location: DocumentLocation, path: string, named: string): string {
  const real = realpathSync(path);
  return isInside(realpathSync(location.root), real) ? real : refuseOutside(location, named);
}

function refuseOutside({ root }: DocumentLocation, named: string): never {
  return refuse(`${named} leads outside ${root}. Keep the files that blocks name inside it.`);
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}

/** How a document names a file. */
export function routeTo(file: string, document: string): string {
  const route = relative(dirname(document), file).replaceAll("\\", "/");
  return route.startsWith("../") || isAbsolute(route) ? route : `./${route}`;
}
