import { range, sum } from "d3-array";
import type { Forecast } from "../../data/forecast/read";
import type { Duty } from "../../engine/period";
import { arrivalRate, snapToWhole } from "../../engine/pool";
import type { DayVariation } from "../../fitting/variation";
import { checkLimit, limits } from "../../limits";
import type { PeriodPlan } from "../../planning/period/plan";
import type { Roster } from "../../planning/period/roster";
import type { Verdict } from "../../planning/targets";
import { share, type Quantity } from "../../sentence";
import type { HeldOut } from "./held-out";

/** A plan that is made interval by interval has only its `plan`, and perhaps a `roster`. */
export interface Planned extends Partial<PeriodPlan> {
  readonly forecast: Forecast;
  readonly shrinkage: number;
  readonly plan: Roster;
  /** How the days vary, whether or not the plan allows for it. */
  readonly variation: DayVariation | undefined;
  readonly heldOut?: HeldOut;
}

/** Overtime past this share of the server-hours is part of the answer. */
const MUCH_OVERTIME = 0.05;

/** Each interval staffed by itself, unless a cap allows no such roster. */
export function byItself({ plan, steady, repeats }: Planned): Roster | undefined {
  return repeats === undefined ? plan : steady;
}

export function isSimulated({ results }: Roster): boolean {
  return results.some(({ exact, attained }) => !exact || attained.some(({ run }) => run));
}

export function serverHours({ intervals }: Forecast, servers: readonly number[]): number {
  return sum(intervals, ({ seconds }, i) => seconds * servers[i]) / 3600;
}

/** In hours. Only a simulation shows it. */
export function overtimeOf({ whole }: Roster): Quantity | undefined {
  return (
    whole && {
      kind: "number",
      value: whole.overtime.value / 3600,
      margin: whole.overtime.margin / 3600,
    }
  );
}

export function hasMuchOvertime(forecast: Forecast, roster: Roster): boolean {
  return (overtimeOf(roster)?.value ?? 0) > MUCH_OVERTIME * serverHours(forecast, roster.servers);
}

/** The intervals in which some target has this verdict. To leave work undone is a miss too. */
export function missesIn({ results }: Roster, verdict: Verdict = "missed"): number[] {
  return range(results.length).filter((i) => {
    const { attained, isCarried } = results[i];
    return (
      attained.some((each) => each.verdict === verdict) || (verdict === "missed" && !isCarried)
    );
  });
}

/**
 * Whole servers, as the file has them, even where the plan's intervals are longer. A column of those
 * scheduled has yet to lose its shrinkage, and a blank is nobody.
 */
export function onDutyIn({ slots, layout }: Forecast, shrinkage: number): Duty | undefined {
  if (!slots.some(({ onDuty }) => onDuty >= 0)) return undefined;
  const present = layout.roles.onDuty?.words.includes("scheduled") ? 1 - shrinkage : 1;
  return slots.map(({ parts }) => {
    const servers = parts.map(({ onDuty }) => Math.floor(snapToWhole(onDuty * present)) || 0);
    checkLimit(Math.max(...servers), limits.servers, ["onDuty"]);
    return servers.every((count) => count === servers[0]) ? servers[0] : servers;
  });
}

/** The share of the period's arrivals who find no room. The margins of its parts are added, to be safe. */
export function blockedIn({ intervals }: Forecast, { results }: Roster): Quantity {
  const parts = intervals.flatMap(({ levels, seconds }, i) =>
    levels.map((level, k) => ({ count: seconds * arrivalRate(level), ...results[i].blocked[k] })),
  );
  const overAll = (key: "value" | "margin"): number =>
    sum(parts, (part) => part.count * (part[key] ?? 0)) / sum(parts, ({ count }) => count) || 0;
  const hasMargin = parts.some(({ margin }) => margin !== undefined);
  return { ...share(overAll("value")), margin: hasMargin ? overAll("margin") : undefined };
}
