// Where the best reading of a log is not good enough to use without asking.

import { refuse } from "../../../errors";
import { joined, option, say } from "../../../sentence";
import type { Weighed } from "../guess";
import { CLEAR, sureness } from "../headers";
import { DURATION_ROLES, TIME_ROLES, TIMING_ROLES, type TimingRole } from "../roles";
import { differ, looksLikeWait, shareNegative } from "./agreement";
import { TIE } from "./points";
import { between } from "./series";
import type { Timing } from "./timings";
import { anyOf, roughMean } from "./wording";

const MOST_OFFERED = 4;
const NOUNS = { wait: "wait", service: "service time" };

export function askAboutDoubts(weighed: Weighed): void {
  askAboutDisorder(weighed);
  askAboutRivals(weighed);
  askAboutConflicts(weighed);
  askAboutOverlap(weighed);
  askAboutUnnamedWait(weighed);
}

function nameOf(timing: Timing, role: TimingRole): string {
  return timing[role]?.columns[0].name ?? "none";
}

/** A log that names its arrival and its start has waits, so it must not be read as having none. */
function askAboutDisorder({ candidates, timings: [best], fixed }: Weighed): void {
  const [role, found] = best.arrival
    ? (["start", best.arrival] as const)
    : (["arrival", best.start] as const);
  if (best.waits || !found || fixed[role]) return;
  for (const times of candidates.times) {
    if (times === found || times === best.end) continue;
    if (sureness(times.columns[0], role) < (role === "start" ? 1 : CLEAR)) continue;
    const [arrival, start] = role === "start" ? [found, times] : [times, found];
    const share = Math.round(100 * shareNegative(between(arrival, start)));
    if (share === 0) continue;
    refuse(
      say`${start.columns[0].name} is before ${arrival.columns[0].name} in ${String(share)}% of the first rows, but service cannot start before its client arrives. The two may be in different time zones. Name the right columns with ${option("arrival")} and ${option("start")}, or use ${option(role, "none")} to measure the log without its waits.`,
      [role],
    );
  }
}

function askAboutRivals({ timings }: Weighed): void {
  const [best] = timings;
  const rivals = [best];
  for (const timing of timings) {
    if (timing.score < best.score - TIE || rivals.length === MOST_OFFERED) break;
    const isNew = ({ waits, services }: Timing): boolean =>
      differ(waits, timing.waits) || differ(services, timing.services);
    if (timing.services && (timing.arrival ?? timing.start) && rivals.every(isNew)) {
      rivals.push(timing);
    }
  }
  if (rivals.length === 1) return;
  const roles = TIMING_ROLES.filter((role) =>
    rivals.some((each) => nameOf(each, role) !== nameOf(best, role)),
  );
  const offers = rivals.map((timing) => {
    const settings =
      roles.length === 1
        ? say`${option(roles[0])} to ${nameOf(timing, roles[0])}`
        : `the options ${roles.map((role) => `${role} to ${nameOf(timing, role)}`).join(", ")}`;
    const wait = timing.waits ? `a mean wait of ${roughMean(timing.waits)}` : "no waits";
    const service = timing.services ? ` and ${roughMean(timing.services)} of service` : "";
    return say`set ${settings}, for ${wait}${service}`;
  });
  refuse(
    say`The columns can be read in more than one way, and the values do not tell which is right. Either ${joined(offers, ". Or ")}.`,
    [roles[0]],
  );
}

function askAboutConflicts({ timings: [best], fixed }: Weighed): void {
  DURATION_ROLES.forEach((role, i) => {
    const measure = best[role];
    if (fixed[role] || !measure?.conflict || !differ(measure.lengths, measure.conflict)) return;
    const [from, to] = TIME_ROLES.slice(i).map((each) => nameOf(best, each));
    const name = nameOf(best, role);
    refuse(
      say`${name} gives a mean ${NOUNS[role]} of ${roughMean(measure.lengths)}, but from ${from} to ${to} is ${roughMean(measure.conflict)}. To use that column, try again with ${option(role, name)}. To use the two times, try ${option(role, "none")}.`,
      [role],
    );
  });
}

/** A plain "duration" is often the whole stay, and would count each wait as work. */
function askAboutOverlap({ timings: [best], fixed }: Weighed): void {
  const { arrival, end, service, waits } = best;
  if (fixed.service || !service || sureness(service.columns[0], "service") >= CLEAR) return;
  const isWholeStay = arrival && end && !waits && !differ(service.lengths, between(arrival, end));
  if (!best.overlaps && !isWholeStay) return;
  const name = nameOf(best, "service");
  const reason = isWholeStay
    ? `is the whole time from ${nameOf(best, "arrival")} to ${nameOf(best, "end")}, so it includes any wait`
    : "seems to include the wait, or the wait to include it, since the same one is the longer in every row";
  refuse(
    say`${name} ${reason}. If it is the service time alone, try again with ${option("service", name)}. Otherwise the log needs a column with the service time, or with its start.`,
    ["service"],
  );
}

function askAboutUnnamedWait({ candidates, timings: [best], fixed }: Weighed): void {
  if (best.waits || fixed.wait) return;
  const likely = candidates.unnamed
    .filter(({ columns }) => columns !== best.service?.columns)
    .filter(({ lengths }) => looksLikeWait(lengths))
    .map(({ columns }) => columns[0]);
  if (likely.length === 0) return;
  refuse(
    say`No header names the wait. If it is ${anyOf(likely)}, name that with ${option("wait")}. Otherwise measure the log without its waits, with ${option("wait", "none")}.`,
    ["wait"],
  );
}
