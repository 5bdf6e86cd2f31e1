// A scenario's costs, in one currency and over one period.

import { refuse, type Path } from "../errors";
import type { Costs } from "../planning/cost";
import { key, quoted, say, type MoneyUnit } from "../sentence";
import type { RatesValues } from "./schema";
import type { TimeUnit } from "./types";
import type { Cost } from "./values/cost";
import { HOUR } from "./values/units";

export function checkCosts(
  { serverCost, waitCost, levels }: RatesValues,
  timeUnit: TimeUnit,
  pathOfLevel: (index: number) => Path,
): { costs?: Costs; moneyUnit?: MoneyUnit } {
  const written: [Cost | undefined, Path][] = [
    [serverCost, ["serverCost"]],
    [waitCost, ["waitCost"]],
    ...levels.map((level, i): [Cost | undefined, Path] => [
      level.waitCost,
      [...pathOfLevel(i), "waitCost"],
    ]),
  ];
  // Traffic in erlangs has no unit of time, so there the first cost sets one.
  let moneyUnit: MoneyUnit | undefined =
    timeUnit === "service times" ? undefined : { isHourly: timeUnit === "seconds" };
  for (const [cost, path] of written) {
    if (!cost || (cost.bare && cost.value === 0)) continue;
    moneyUnit = joinUnits(moneyUnit, { currency: cost.currency, isHourly: !cost.bare }, path);
  }
  if (written.every(([cost]) => !cost)) return {};

  const amountOf = ({ value, bare }: Cost): number => (bare ? value : value * HOUR);
  const waiting = levels.map((level) => level.waitCost ?? waitCost);
  const costs = {
    server: serverCost && amountOf(serverCost),
    waiting: waiting.some(Boolean) ? waiting.map((each) => (each ? amountOf(each) : 0)) : undefined,
  };
  return { costs, moneyUnit: moneyUnit ?? { isHourly: false } };
}

/** The unit that two costs share. One that names no currency takes the other's. */
export function joinUnits(usual: MoneyUnit | undefined, own: MoneyUnit, path: Path): MoneyUnit {
  if (!usual) return own;
  const name = key(String(path.at(-1)));
  if (own.isHourly !== usual.isHourly) {
    refuse(
      usual.isHourly
        ? say`${name} needs a period, as in £150/h, since other values have units.`
        : say`${name} has a period, but other values have no unit. Give units everywhere, or a bare number here.`,
      path,
    );
  }
  const [first, second] = [usual.currency?.sign, own.currency?.sign];
  if (first && second && first.toLowerCase() !== second.toLowerCase()) {
    refuse(
      say`${name} is in ${quoted(second)}, but another cost is in ${quoted(first)}. Give all costs in one currency, written in one way.`,
      path,
    );
  }
  return first ? usual : own;
}
