import { attempt, WaitlineError, type Path } from "../errors";
import { limits } from "../limits";
import { findKey, KEYS, rowFor } from "./keys";
import type { Scenario, Typed } from "./types";
import type { Measure } from "./values/duration";
import { shapeOf } from "./values/meanings";
import { plain } from "./values/tokens";

/** Gives the value at a path in a scenario, which may be faulty. */
export type ValueAt = (path: Path) => unknown;

/** How the value at `path` was read, such as "= 200 an hour". Nothing, if it is plain or faulty. */
export function readingAt(valueAt: ValueAt, path: Path): string | undefined {
  const key = findKey(path.findLast((step) => typeof step === "string") ?? "");
  if (!key) return undefined;
  const { read, meaning } = rowFor(key);
  const serviceRate = (): Measure | undefined =>
    serviceRateAt(valueAt, path.slice(0, -1)) ?? serviceRateAt(valueAt, []);
  return withValue(valueAt(path), (value) => {
    if (!meaning || meaning.obvious.test(shapeOf(value))) return undefined;
    const words = meaning.inWords(read(value), serviceRate);
    return words === plain(value) ? undefined : `= ${words}`;
  });
}

/** The same, in a scenario whose keys have their usual spelling. */
export function readingOf(scenario: Scenario, path: Path): string | undefined {
  const child = (value: unknown, step: Path[number]): unknown =>
    (value as Record<string, unknown> | undefined)?.[step];
  return readingAt((steps) => steps.reduce(child, scenario), path);
}

function withValue<T>(value: unknown, read: (value: Typed) => T): T | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  if (String(value).length > limits.characters.most) return undefined;
  const result = attempt(() => read(value));
  return result instanceof WaitlineError ? undefined : result;
}

function serviceRateAt(valueAt: ValueAt, path: Path): Measure | undefined {
  const time = withValue(valueAt([...path, "serviceTime"]), KEYS.serviceTime.read);
  if (time) return { ...time, value: 1 / time.value };
  return withValue(valueAt([...path, "serviceRate"]), KEYS.serviceRate.read);
}
