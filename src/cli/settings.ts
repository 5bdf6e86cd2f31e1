// The flag --set, which changes a scenario as a variant does.

import { amendProblems, refuse, said, saying, type Path, type Problem } from "../errors";
import { checkScenario } from "../scenario/check";
import { withOptionalArrivals } from "../scenario/flat";
import { findKey, foldKey } from "../scenario/keys";
import { entryOf, readSource } from "../scenario/source";
import type { Scenario } from "../scenario/types";
import { readServerName } from "../scenario/values/server-name";
import { layOver, listVariants, pathInChange } from "../scenario/variants";
import { say } from "../sentence";
import { forShell } from "./flags";

interface Setting {
  readonly typed: string;
  /** Where its value goes in a variant, such as `["levels", "Resus", "reserved"]`. */
  readonly path: Path;
  readonly value: unknown;
}

export interface Changed {
  readonly scenario: Scenario;
  /** Names the flag in a problem with a value that was set. Any other stays as it is. */
  readonly blame: (problem: Problem) => Problem;
}

/**
 * A scenario with each `key=value` laid over it, and over the chosen `variant`. Variants that the
 * report does not use are dropped, since a change that one of them cannot take is then no fault.
 */
export function applySettings(
  given: Scenario,
  typed: readonly string[],
  { variant, usesVariants }: { variant: string | undefined; usesVariants: boolean },
): Changed {
  const settings = typed.map((each) => inFlag(each, () => readSetting(given, each)));
  const variants = usesVariants || variant !== undefined ? listVariants(given) : [];
  const chosen = variants.find(([name]) => foldKey(name) === foldKey(variant ?? ""));
  const changed = settings.reduce(
    (scenario, each) => inFlag(each.typed, () => layOver(scenario, asChange(each))),
    layOver(given, chosen?.[1] ?? {}),
  );
  // The chosen variant is already laid over, and has only its name left to give.
  const scenario: object = {
    ...changed,
    variants: Object.fromEntries(chosen ? [[chosen[0], {}]] : variants),
  };

  const blameOn = (problem: Problem, otherwise: readonly string[]): Problem => {
    const place = pathInChange(changed, problem.path);
    const own = settings.findLast(({ path }) => fold(path) === fold(place.slice(0, path.length)));
    const flags = own ? [own.typed] : otherwise;
    return flags.length > 0 ? atFlags(problem, flags) : problem;
  };
  amendProblems(
    () => checkScenario(withOptionalArrivals(scenario)),
    (problem) => blameOn(problem, typed),
  );
  return { scenario: scenario as Scenario, blame: (problem) => blameOn(problem, []) };
}

const fold = (path: Path): string => path.map((step) => foldKey(String(step))).join("\n");

/** A bare number keeps the scenario's own word for its servers. */
function withServerName({ servers }: Scenario, count: unknown): unknown {
  const name = servers !== undefined && /^\d+$/.test(String(count)) && readServerName(servers);
  return name ? `${String(count)} ${count === "1" ? name.one : name.many}` : count;
}

function readSetting(scenario: Scenario, typed: string): Setting {
  const [, name = "", text = ""] = /^([^=]*)=(.*)$/s.exec(typed)?.map((each) => each.trim()) ?? [];
  if (name === "" || text === "") {
    refuse(
      "Give a key and its value, such as servers=7 or High.reserved=1. The value null removes a key.",
    );
  }
  // Plain text is taken as it is, so that a # or a colon in it needs no quotes of its own.
  const value = /^null$|^["'[{]/.test(text) ? readSource(text).value : text;
  if (findKey(name) === "servers") {
    return { typed, path: [name], value: withServerName(scenario, value) };
  }
  const levels = entryOf(scenario, "levels");
  const isLevel =
    !findKey(name) &&
    Array.isArray(levels) &&
    levels.some((level) => foldKey(String(entryOf(level, "name"))) === foldKey(name));
  if (isLevel) return { typed, path: ["levels", name], value };
  // A level's name may hold dots, and a key never does.
  const dot = name.lastIndexOf(".");
  return {
    typed,
    path: dot < 0 ? [name] : ["levels", name.slice(0, dot), name.slice(dot + 1)],
    value,
  };
}

function asChange({ path, value }: Setting): Record<string, unknown> {
  return path.reduceRight((inner, step) => ({ [step]: inner }), value) as Record<string, unknown>;
}

function inFlag<T>(typed: string, work: () => T): T {
  return amendProblems(work, (problem) => atFlags(problem, [typed]));
}

/** A flag has no place in the scenario's text. */
function atFlags(problem: Problem, typed: readonly string[]): Problem {
  const flags = typed.map((each) => `--set ${forShell(each.slice(0, 100))}`).join(" ");
  return { ...saying(say`${flags}: ${said(problem)}`), path: [] };
}
