import { range } from "d3-array";
import { LEFT } from "../data/log/clients";
import { clockText, dateText, DAY } from "../data/values/calendar";
import type { Fit } from "./fit";
import { SLOT } from "./window";

const INTERVAL = 1800;

/**
 * The arrivals of each open day by half hour and level, as the rows of a forecast. It covers the
 * whole day's opening hours, and not the window alone.
 */
export function forecastRows({ log, window, levels }: Fit): (string | number)[][] {
  const { clients, isDated } = log;
  const { openDays, profile } = window;
  const intervalOf = (slot: number): number => Math.floor((slot * SLOT) / INTERVAL);
  const first = intervalOf(profile.findIndex((count) => count > 0));
  const last = intervalOf(profile.findLastIndex((count) => count > 0));

  // A level with no clients in the window is not in the scenario, so it counts as the lowest.
  const columns = log.levels.map((name) => levels.findIndex((level) => level.name === name));
  const days = new Map(
    openDays.map((day) => [day, new Float64Array((DAY / INTERVAL) * levels.length)]),
  );
  for (let i = 0; i < clients.count; i++) {
    const day = Math.floor(clients.arrival[i] / DAY);
    const counts = days.get(day);
    if (!counts || clients.state[i] > LEFT) continue;
    const interval = Math.floor((clients.arrival[i] - day * DAY) / INTERVAL);
    const column = columns[clients.level[i]];
    counts[interval * levels.length + (column < 0 ? levels.length - 1 : column)]++;
  }

  const rows = [...days].flatMap(([day, counts]) =>
    range(first, last + 1).map((interval) => [
      `${isDated || days.size > 1 ? `${dateText(day)} ` : ""}${clockText(interval * INTERVAL)}`,
      ...counts.subarray(interval * levels.length, (interval + 1) * levels.length),
    ]),
  );
  return [["start", ...levels.map(({ name }) => name)], ...rows];
}
