import { mode, sum } from "d3-array";
import { startText, type Forecast } from "../../data/forecast/read";
import { NAMELESS_MONDAY } from "../../data/forecast/when";
import { weekdayOf } from "../../data/values/calendar";
import { arrivalsIn, wraps } from "../../engine/period";
import type { Workload } from "../../engine/pool";
import { countReserved, serversToKeepClients } from "../../planning/period/carrying";
import type { Roster } from "../../planning/period/roster";
import { duration, key, listOf, option, say, SERVERS, share, type Sentence } from "../../sentence";
import { hasTargets } from "../parts/targets";
import { warning, type Warning } from "../parts/warning";
import { heldOutWarnings } from "./held-out";
import type { PlanOptions } from "./options";
import { hasMuchOvertime, missesIn, type Planned } from "./planned";
import { readingNotes, readingWarnings } from "./reading-notes";

/** Few rosters change more often than this. */
const SHORTEST_USUAL_STEP = 15 * 60;
/** Days whose totals stray by less than this are alike enough for a plan of their average. */
const ALIKE = 0.02;

export function warningsOn(planned: Planned, scenario: Workload, options: PlanOptions): Warning[] {
  const { forecast, plan, roster, variation, ifAlike, heldOut } = planned;
  const missed = missesIn(plan).length;
  const warnings = [
    !hasTargets(scenario) &&
      say`No level has a target, so these ${SERVERS} only keep up with the work. Add one, such as 80% within 20 s.`,
    missed > 0 &&
      say`The plan still misses in ${missed} of its intervals. Run a longer simulation, with ${option("clients", String(4 * options.clients))}.`,
    options.steady &&
      variation?.isSure === true &&
      variation.spread > ALIKE &&
      warning(
        "days vary",
        say`The days in this history vary by about ${share(variation.spread)} beyond chance, and a plan for their average misses on the busy ones. To plan for them, try again without ${option("steady")}.`,
      ),
    options.forecastError === undefined &&
      isOneRealWeek(forecast) &&
      warning(
        "one week",
        say`Each day of this typical week comes from a single date, so the plan follows that date's chance ups and downs, and may miss in other weeks. Use several weeks of history, or plan a typical day, with ${option("period", "day")}.`,
      ),
    [plan, roster].some((each) => each && hasMuchOvertime(forecast, each)) &&
      warning(
        "overtime",
        say`Overtime is the work that ${SERVERS} finish after their shift ends, or after closing. It is not among the server-hours, so allow for it.`,
      ),
    ...strandedWarnings(
      forecast,
      plan,
      "the plan",
      `${ifAlike ? "That is an average, and they come on the busiest days. " : ""}To serve them too, stay open longer.`,
    ),
    ...(roster ? rosterWarnings(forecast, roster) : []),
    ...(heldOut ? heldOutWarnings(heldOut) : []),
    ...readingWarnings(forecast, scenario, roster !== undefined),
  ];
  return warnings.filter((each) => each !== false);
}

/** A forecast has fractions, where the counts of a history are whole. */
function isOneRealWeek({ calendar, history }: Forecast): boolean {
  if (calendar !== "weekdays" || !history || history.own[0].day < NAMELESS_MONDAY + 7) return false;
  const dates = new Set(history.own.map(({ day }) => day));
  return (
    new Set([...dates].map(weekdayOf)).size === dates.size &&
    history.own.every(({ arrivals }) => Math.abs(sum(arrivals) - Math.round(sum(arrivals))) < 1e-6)
  );
}

function rosterWarnings(forecast: Forecast, roster: Roster): Warning[] {
  const losing = serversToKeepClients(forecast.intervals).flatMap((least, i) =>
    roster.servers[i] < least ? startText(forecast, forecast.slots[i]) : [],
  );
  const shutOut = forecast.intervals.flatMap(({ levels }, i) => {
    const last = levels.findLastIndex(({ offered }) => offered > 0);
    const kept = countReserved(levels.slice(0, Math.max(last, 0)));
    return kept > 0 && roster.servers[i] <= kept ? startText(forecast, forecast.slots[i]) : [];
  });
  const warnings = [
    shutOut.length > 0 &&
      warning(
        "roster all reserved",
        say`At ${listOf(shutOut)}, your roster has no more ${SERVERS} than are ${key("reserved")} for higher levels, so a lower level cannot start.`,
      ),
    roster.whole?.fallsBehind === true &&
      say`Your roster cannot do the period's work, so its queue keeps growing. Add ${SERVERS} where the plan has more.`,
    losing.length > 0 &&
      warning(
        "roster loses clients",
        say`At ${listOf(losing)}, your roster has fewer ${SERVERS} than the work needs, and keeps up only because clients leave or are blocked. That counts as a miss, unless a target such as abandon < 5% or blocked < 1% allows it.`,
      ),
    ...strandedWarnings(forecast, roster, "your roster", "Put more servers on before closing."),
  ];
  return warnings.filter((each) => each !== false);
}

function strandedWarnings(
  { intervals }: Forecast,
  { whole }: Roster,
  whose: string,
  advice: string,
): Warning[] {
  const stranded = whole?.stranded ?? 0;
  const part = stranded / sum(intervals, arrivalsIn);
  if (!(stranded >= 0.5 || part > 0.01)) return [];
  const count = { kind: "number", value: Number(stranded.toPrecision(2)) } as const;
  return [
    warning(
      "stranded",
      say`With ${whose}, about ${count} of the period's clients (${share(part)}) are never started, and so miss their targets. The last shift stays for one hour after closing, and no longer. ${advice}`,
    ),
  ];
}

/** What may change the decision, and so stands by the answer. */
export function caveatsOn(planned: Planned, options: PlanOptions): Sentence[] {
  const { forecast, plan, ifAlike } = planned;
  if (ifAlike) return [];
  const close = missesIn(plan, "close").map((i) => startText(forecast, forecast.slots[i]));
  const advice =
    options.steady || options.forecastError === 0
      ? say`Busier days need more ${SERVERS}.`
      : say`If real days stray from it by a tenth or so, try ${option("forecastError", "10%")}.`;
  return [
    ...(close.length > 0 ? [say`A target is too close to call at ${listOf(close)}.`] : []),
    say`The plan takes ${forecast.averaged ? "the average day" : "the forecast"} as exact, and allows only for chance. ${advice}`,
  ];
}

export function notesOn(planned: Planned, options: PlanOptions): Sentence[] {
  const { forecast } = planned;
  const { averaged, calendar, intervals, step } = forecast;
  const notes = [
    averaged !== undefined &&
      say`This is a typical ${calendar === "weekdays" ? "week" : "day"}, averaged over ${averaged} ${averaged === 1 ? "day" : "days"}.`,
    variationNote(planned),
    shortNote(forecast),
    options.interval === undefined &&
      step < SHORTEST_USUAL_STEP &&
      say`The file's intervals are ${duration(step)} long, and few rosters change so often. For a steadier and quicker plan, try ${option("interval", "30 min")}.`,
    !wraps(intervals) && say`Times with no rows are read as closed.`,
    ...readingNotes(forecast),
  ];
  return notes.filter((note) => note !== false);
}

/** An interval that the file covers only in part has few arrivals for its servers. */
function shortNote(forecast: Forecast): Sentence | false {
  const usual = mode(forecast.slots, ({ seconds }) => seconds);
  const short = forecast.slots.filter(({ seconds }) => seconds < usual);
  const starts = listOf(short.map((slot) => startText(forecast, slot)));
  return (
    short.length > 0 &&
    say`The file covers less than ${duration(usual)} from ${starts}, so the arrivals there are for a shorter time.`
  );
}

function variationNote({ variation, ifAlike }: Planned): Sentence | false {
  if (!variation || !ifAlike) return false;
  const { spread, source, isSure } = variation;
  if (source === "stated") {
    return say`The plan allows for days whose total strays from the forecast by ${share(spread)}, as a standard deviation.`;
  }
  const borrowed =
    source === "all dates"
      ? " Each day of the week has few dates, so it borrows the ups and downs of the others."
      : "";
  return isSure
    ? say`The plan meets its targets over days that vary as those did, whose totals stray by about ${share(spread)} beyond chance.${borrowed}`
    : say`Those days differ by little more than chance, and the plan allows for what they show.`;
}
