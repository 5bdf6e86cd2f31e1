// Histories of counts, and a plain way to serve them that shares no code with the product.

import { range, sum } from "d3-array";
import { randomExponential, randomLcg, randomNormal, randomPoisson } from "d3-random";
import { clock } from "./forecasts";
import { csvOf, iso, MONDAY } from "./logs";

export const sourceOf = (seed) => randomLcg((seed * 0.6180339887) % 1);

/** Each day's counts by hour. `spread` is of a whole day, and `swell` of its morning against its afternoon. */
export function daysOf({ usual, days, spread = 0, swell = 0, seed = 1, byWeekday = () => 1 }) {
  const source = sourceOf(seed);
  const [normal, poisson] = [randomNormal.source(source)(), randomPoisson.source(source)];
  return range(days).map((day) => {
    const [size, tilt] = [byWeekday(day % 7) * (1 + spread * normal()), swell * normal()];
    return usual.map((mean, i) =>
      poisson(mean * size * (i < usual.length / 2 ? 1 + tilt : 1 - tilt))(),
    );
  });
}

export const dateOf = (day) => iso(MONDAY + 86_400 * day).slice(0, 10);

export const historyOf = (days, opens = 9) =>
  csvOf([
    ["start", "calls"],
    ...days.flatMap((counts, day) =>
      counts.map((n, h) => [`${dateOf(day)} ${clock(opens + h)}`, n]),
    ),
  ]);

/**
 * Serves one day's hourly counts in order of arrival. A job starts only while fewer are busy than
 * are on duty, and at most an hour after closing. Gives each wait, and the work done off duty.
 */
export function serveDay(counts, servers, serviceTime, source) {
  const draw = randomExponential.source(source)(1 / serviceTime);
  const arrivals = counts
    .flatMap((n, h) => range(n).map(() => 3600 * (h + source())))
    .sort((a, b) => a - b);
  const hours = [...servers, servers.at(-1)];
  const jobs = [];
  let [now, busy] = [0, []];
  const waits = arrivals.map((arrival) => {
    for (now = Math.max(now, arrival); now < 3600 * hours.length;) {
      busy = busy.filter((end) => end > now);
      const hour = Math.floor(now / 3600);
      if (busy.length < hours[hour]) {
        jobs.push([now, now + draw()]);
        busy.push(jobs.at(-1)[1]);
        return now - arrival;
      }
      now = Math.min(3600 * (hour + 1), ...busy);
    }
    return Infinity;
  });
  const overtime = () =>
    sum(range(30, Math.max(0, ...jobs.map(([, end]) => end)), 60), (time) => {
      const inService = jobs.filter(([start, end]) => start <= time && time < end).length;
      return Math.max(inService - (servers[Math.floor(time / 3600)] ?? 0), 0) / 60;
    });
  return { waits, overtime };
}

/** The share of all those days' clients who start within a time. `serversOn` gives a day's roster. */
export function delivered(days, serversOn, serviceTime, within) {
  const source = sourceOf(99);
  const waits = days.flatMap(
    (counts, day) => serveDay(counts, serversOn(day), serviceTime, source).waits,
  );
  return waits.filter((wait) => wait <= within).length / waits.length;
}
