// A log in local time has one hour twice on the night when clocks go back.

import { greatest, range } from "d3-array";
import { dateText, DAY, weekdayOf } from "../../data/values/calendar";
import type { Hours } from "../../data/window";
import type { ArrivalTimes } from "./arrival-times";

const HOUR = 3600;
const SUNDAY = 6;
/** The weeks in which clocks go back: south of the equator, in Europe, and in North America. */
const WEEKS = /-(04-0[1-7]|10-(2[5-9]|3.)|11-0[1-7])$/;
/** The doubled hour must explain its count this many times better than a single one. */
const LIKELIHOOD_RATIO = 20;

/** The hour of a day that was logged twice, if one was. The zone is not known, so the counts tell. */
export function repeatedHour(arrivals: ArrivalTimes, day: number): Hours | undefined {
  if (weekdayOf(day) !== SUNDAY || !WEEKS.test(dateText(day))) return undefined;
  const evidence = ({ from, to }: Hours): number => {
    const own = arrivals.count({ from, to });
    const withNeighbours = arrivals.count({ from: from - 2 * HOUR, to: to + 2 * HOUR });
    // Of the five hours' arrivals, it has a fifth if it came once, and a third if it came twice.
    const logRatio = own * Math.log(5 / 3) + (withNeighbours - own) * Math.log(5 / 6);
    return logRatio / arrivals.dispersion;
  };
  // Where clocks go back at midnight, as in Chile, the hour is Saturday's last.
  const starts = range(-1, 4).map((hour) => day * DAY + hour * HOUR);
  const likeliest = greatest(
    starts.map((from) => ({ from, to: from + HOUR })),
    evidence,
  );
  return likeliest && evidence(likeliest) > Math.log(LIKELIHOOD_RATIO) ? likeliest : undefined;
}
