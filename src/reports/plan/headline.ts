import { least, maxIndex } from "d3-array";
import { startText, type Forecast } from "../../data/forecast/read";
import type { Roster } from "../../planning/period/steady";
import { amount, say, servers, type Quantity, type Sentence } from "../parts/sentence";
import { quantityOf } from "../parts/targets";
import { missesIn, serverHours, type Planned } from "./planned";

export function headlineOf({ forecast, plan, steady, roster }: Planned): Sentence {
  const peak = maxIndex(plan.servers);
  const opening = steady ? "By simulation, the plan" : "The plan, made interval by interval,";
  const when = startText(forecast, forecast.slots[peak]);
  const size = say`${opening} peaks at ${servers(plan.servers[peak])} at ${when}, and takes ${hoursOf(forecast, plan)} server-hours.`;
  const byItself = steady
    ? say` A plan made interval by interval would take ${hoursOf(forecast, steady)}, and ${missesOf(steady)}.`
    : "";
  const given = roster
    ? say` The servers on duty would take ${hoursOf(forecast, roster)}, and ${missesOf(roster)}.`
    : "";
  return say`${size}${byItself}${given}`;
}

function hoursOf(forecast: Forecast, roster: Roster): Quantity {
  const hours = serverHours(forecast, roster.servers);
  return hours < 100 ? amount(hours) : { kind: "count", value: hours };
}

function missesOf(roster: Roster): Sentence {
  const { fares } = roster;
  const count = missesIn(roster).length;
  const close = missesIn(roster, "close").length;
  if (count === 0 && close > 0) {
    return say`be too close to call in ${close} of the ${fares.length} intervals`;
  }
  if (count === 0) return say`miss in no interval`;
  const shares = fares.flatMap(({ attained, exact }) =>
    attained
      .filter(({ target, verdict }) => target.kind === "share" && verdict === "missed")
      .map((each) => ({ ...each, exact })),
  );
  const worst = least(shares, ({ slack }) => slack);
  const lowest = worst ? say`, down to ${quantityOf(worst, worst)}` : "";
  return say`miss in ${count} of the ${fares.length} intervals${lowest}`;
}
