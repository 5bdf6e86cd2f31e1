import { startText } from "../../data/forecast/read";
import { wraps } from "../../engine/period";
import type { Workload } from "../../engine/pool";
import { listOf, say, type Sentence } from "../parts/sentence";
import { hasTargets } from "../parts/targets";
import type { Warning } from "../parts/warning";
import { fallsBehind, missesIn, type Planned } from "./planned";
import { readingNotes, readingWarnings } from "./reading-notes";

export function warningsOn(
  { forecast, plan, roster, repeats }: Planned,
  scenario: Workload,
): Warning[] {
  const missed = missesIn(plan).length;
  const warnings = [
    !hasTargets(scenario) &&
      say`No level has a target, so these servers only keep up with the work. Add one, such as 80% within 20 s.`,
    missed > 0 &&
      say`The plan still misses in ${missed} of its intervals. Raise the option clients.`,
    roster !== undefined &&
      repeats !== undefined &&
      fallsBehind(forecast, roster) &&
      say`The servers on duty cannot do the period's work, so their queue grows without bound.`,
    ...readingWarnings(forecast, scenario, roster !== undefined),
  ];
  return warnings.filter((warning) => warning !== false);
}

export function notesOn({ forecast, plan, repeats }: Planned): Sentence[] {
  const { averaged, calendar, intervals } = forecast;
  const close = missesIn(plan, "close").map((i) => startText(forecast, forecast.slots[i]));
  const notes = [
    repeats === undefined
      ? say`This leaves out the queue and the jobs that carry over.`
      : say`The shares come from simulating the whole period ${repeats} times, with fresh clients.`,
    close.length > 0 && say`A target is too close to call at ${listOf(close)}.`,
    averaged !== undefined &&
      say`This is a typical ${calendar === "weekdays" ? "week" : "day"}, averaged over ${averaged} ${averaged === 1 ? "day" : "days"}. Busier days need more.`,
    wraps(intervals)
      ? say`No hours are closed, so the period wraps round.`
      : say`Times with no rows are read as closed. The pool opens empty, and its last shift serves those still waiting.`,
    ...readingNotes(forecast),
  ];
  return notes.filter((note) => note !== false);
}
