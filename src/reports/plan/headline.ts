import { least, maxIndex } from "d3-array";
import { startText, type Forecast } from "../../data/forecast/read";
import type { Roster } from "../../planning/period/roster";
import { scheduledFor } from "../../planning/staffing";
import { amount, say, servers, share, type Quantity, type Sentence } from "../../sentence";
import { hasLimit } from "../parts/room";
import { estimated, quantityOf } from "../parts/targets";
import type { Answer } from "../report";
import { heldOutSentence } from "./held-out";
import {
  blockedIn,
  hasMuchOvertime,
  missesIn,
  overtimeOf,
  serverHours,
  type Planned,
} from "./planned";

export function answerOf(planned: Planned): Answer {
  const { forecast, plan, steady, roster, heldOut, repeats } = planned;
  const peak = maxIndex(plan.servers);
  const opening = repeats ? "By simulation, the plan" : "With each interval by itself, the plan";
  const when = startText(forecast, forecast.slots[peak]);
  const variation = variationSentence(planned);
  const details = [
    scheduleSentence(planned),
    hasLimit(forecast.intervals[0])
      ? say`With the plan, ${blockedIn(forecast, plan)} of clients are blocked.`
      : undefined,
    roster &&
      say`Your roster has ${hoursOf(forecast, roster)}, and ${missesOf(roster, "misses", "is")}.`,
    heldOut && heldOutSentence(heldOut, forecast.intervals[0]),
    steady &&
      say`Staffing each interval by itself, as Erlang calculators do, would take ${hours(serverHours(forecast, steady.servers))} server-hours, and ${missesOf(steady, "miss", "be")}.`,
  ];
  return {
    headline: say`${opening} peaks at ${servers(plan.servers[peak])} at ${when}, and takes ${hoursOf(forecast, plan)}.${variation ? say` ${variation}` : ""}`,
    details: details.filter((each) => each !== undefined),
  };
}

function scheduleSentence({ forecast, plan, shrinkage }: Planned): Sentence | undefined {
  if (shrinkage === 0) return undefined;
  const scheduled = plan.servers.map((count) => scheduledFor(count, shrinkage));
  return say`At ${share(shrinkage)} shrinkage, schedule ${Math.max(...scheduled)} at the peak, and ${hours(serverHours(forecast, scheduled))} hours in all.`;
}

function variationSentence({ forecast, plan, ifAlike, daysMet }: Planned): Sentence | undefined {
  if (!ifAlike || !daysMet) return undefined;
  const cost = Math.round(serverHours(forecast, plan.servers) - serverHours(forecast, ifAlike));
  const price =
    cost > 0
      ? say`About ${cost} of those hours ${cost === 1 ? "is" : "are"} for days that differ from the average`
      : say`Allowing for days that differ costs next to nothing`;
  return say`${price}, and every target holds on ${estimated("share", daysMet)} of days, taking each day as a whole.`;
}

function hours(value: number): Quantity {
  return value < 100 ? amount(value) : { kind: "count", value };
}

function hoursOf(forecast: Forecast, roster: Roster): Sentence {
  const overtime = hasMuchOvertime(forecast, roster) && overtimeOf(roster);
  const more = overtime ? say` with ${overtime} hours of overtime on top` : "";
  return say`${hours(serverHours(forecast, roster.servers))} server-hours${more}`;
}

function missesOf(roster: Roster, miss: "miss" | "misses", be: "be" | "is"): Sentence {
  const { results } = roster;
  const count = missesIn(roster).length;
  const close = missesIn(roster, "close").length;
  if (count === 0 && close > 0) {
    return say`${be} too close to call in ${close} of the ${results.length} intervals`;
  }
  if (count === 0) return say`${miss === "miss" ? "meet" : "meets"} every target`;
  const shares = results.flatMap(({ attained, exact }) =>
    attained
      .filter(({ target, verdict }) => target.kind === "share" && verdict === "missed")
      .map((each) => ({ ...each, exact })),
  );
  const worst = least(shares, ({ slack }) => slack);
  const lowest = worst ? say`, with as few as ${quantityOf(worst, worst)} within target` : "";
  return say`${miss} in ${count} of the ${results.length} intervals${lowest}`;
}
