// One morning's generated clients, and columns from which to build a log of them.

import { clientsOf, csvOf, iso, rounded } from "./logs";

const levels = [{ name: "all", rate: 32, service: 300 }];
export const clients = rounded(clientsOf({ servers: 3, levels, days: 1, hours: [9, 14] })).filter(
  ({ start, end }) => end > start,
);
export const [arrival, start, end] = ["arrival", "start", "end"].map((key) => (c) => iso(c[key]));
export const wait = (c) => c.start - c.arrival;
export const service = (c) => c.end - c.start;
export const stay = (c) => c.end - c.arrival;
export const noise = (i, most) => (i * 7919) % most;

export const logOf = (columns, rows = clients) =>
  csvOf([Object.keys(columns), ...rows.map((c, i) => Object.values(columns).map((f) => f(c, i)))]);
export const headless = (text) => text.replace(/.*\n/, "");
