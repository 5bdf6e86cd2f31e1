import { range, sum } from "d3-array";
import type { Forecast } from "../../data/forecast/read";
import { wraps } from "../../engine/period";
import { isImpatient, snapToWhole, totalOffered } from "../../engine/pool";
import { checkLimit, limits } from "../../limits";
import type { Roster } from "../../planning/period/steady";
import type { Verdict } from "../../planning/targets";

export interface Planned {
  readonly forecast: Forecast;
  readonly shrinkage: number;
  readonly plan: Roster;
  /** How a plan made interval by interval fares, where this one is not that. */
  readonly steady?: Roster;
  /** How the forecast's own servers on duty fare. */
  readonly roster?: Roster;
  /** How often the whole period was simulated, if it was. */
  readonly repeats?: number;
}

export function serverHours({ intervals }: Forecast, servers: readonly number[]): number {
  return sum(intervals, ({ seconds }, i) => seconds * servers[i]) / 3600;
}

/** The intervals in which some target has this verdict. */
export function missesIn({ fares }: Roster, verdict: Verdict = "missed"): number[] {
  return range(fares.length).filter((i) =>
    fares[i].attained.some((each) => each.verdict === verdict),
  );
}

/** Whole servers. A column of those scheduled has yet to lose its shrinkage, and a blank is nobody. */
export function onDutyIn({ slots, layout }: Forecast, shrinkage: number): number[] | undefined {
  if (!slots.some(({ onDuty }) => onDuty >= 0)) return undefined;
  const present = layout.roles.onDuty?.words.includes("scheduled") ? 1 - shrinkage : 1;
  const servers = slots.map(({ onDuty }) => Math.floor(snapToWhole(onDuty * present)) || 0);
  checkLimit(Math.max(...servers), limits.servers, ["onDuty"]);
  return servers;
}

/** Whether a pool that never closes has less time than its patient clients need. */
export function fallsBehind(forecast: Forecast, { servers }: Roster): boolean {
  const { intervals } = forecast;
  const work = intervals.map(({ levels }) =>
    totalOffered(levels.filter((each) => !isImpatient(each))),
  );
  return (
    wraps(intervals) &&
    sum(work) > 0 &&
    serverHours(forecast, servers) <= serverHours(forecast, work)
  );
}
