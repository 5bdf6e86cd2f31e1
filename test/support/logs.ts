// Logs from a plain event simulation, which shares no code with the product.

import { randomExponential, randomGamma, randomLcg } from "d3-random";

export const MONDAY = Date.UTC(2025, 2, 10) / 1000;

/**
 * Clients with an `arrival`, a `start` unless they left, and an `end`, in seconds since 1970. A
 * level has a `name`, an hourly `rate`, a `service` time, and perhaps a `patience` and a `cv`.
 */
export function clientsOf({ servers, levels, days = 10, hours = [8, 18], seed = 1, ...shape }) {
  const { busyness = () => 1, batch = 1 } = shape;
  const source = randomLcg((seed * 0.6180339887) % 1);
  const draw = randomExponential.source(source)(1);
  const clients = [];
  for (let day = 0; day < days; day++) {
    const [opens, closes] = hours.map((hour) => MONDAY + 86_400 * day + 3600 * hour);
    const arrivals = levels.flatMap(
      ({ name, rate, service, patience = Infinity, cv = 1 }, rank) => {
        const length = randomGamma.source(source)(1 / cv ** 2, service * cv ** 2);
        const own = [];
        for (let time = opens; (time += (draw() * 3600 * batch) / (3 * rate)) < closes;) {
          if (3 * source() > busyness(day, (time % 86_400) / 3600)) continue;
          for (let n = 0; n < batch; n++) {
            own.push({
              name,
              rank,
              arrival: time,
              length: length(),
              limit: time + patience * draw(),
            });
          }
        }
        return own;
      },
    );
    clients.push(
      ...serve(
        arrivals.sort((a, b) => a.arrival - b.arrival),
        servers,
      ),
    );
  }
  return clients;
}

function serve(arrivals, servers) {
  const freeAt = new Array(servers).fill(0);
  const waiting = [];
  for (let next = 0, now = 0; next < arrivals.length || waiting.length > 0;) {
    const free = Math.min(...freeAt);
    now = Math.max(free, waiting.length > 0 ? now : arrivals[next].arrival);
    while (arrivals[next]?.arrival <= now) waiting.push(arrivals[next++]);
    const client = waiting.sort((a, b) => a.rank - b.rank).shift();
    if (client.limit < now) client.end = client.limit;
    else [client.start, client.end] = [now, (freeAt[freeAt.indexOf(free)] = now + client.length)];
  }
  return arrivals;
}

/** The same in whole seconds, as most systems keep them. */
export const rounded = (clients) =>
  clients.map((client) => ({
    ...client,
    ...Object.fromEntries(
      ["arrival", "start", "end"].map((key) => [key, client[key] && Math.round(client[key])]),
    ),
  }));

export const iso = (seconds) =>
  seconds ? new Date(1000 * seconds).toISOString().replace(".000Z", "") : "";

export const csvOf = (rows, delimiter = ",") =>
  `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;

export const plainLog = (clients) =>
  csvOf([
    ["arrived", "started", "ended", "priority"],
    ...clients.map(({ arrival, start, end, name }) => [iso(arrival), iso(start), iso(end), name]),
  ]);
