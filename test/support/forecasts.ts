import { csvOf } from "./logs";

export const clock = (hours) => new Date(Math.round(3_600_000 * hours)).toISOString().slice(11, 16);
export const hourly = (counts, from = 0) =>
  csvOf([["start", "arrivals"], ...counts.map((n, h) => [clock(from + h), n])]);
export const column = ({ rows }, key) => rows.map((row) => row[key]);
