// Days count from 1970-01-01, and times are seconds on the clock as written. No zone is involved.

export const DAY = 86_400;
export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const WEEKDAY_NAMES = "monday tuesday wednesday thursday friday saturday sunday".split(" ");

/** `NaN` if there is no such date. */
export function dayOf(year: number, month: number, date: number): number {
  const day = Date.UTC(year, month - 1, date) / 1000 / DAY;
  const isReal = year >= 1800 && year < 2300 && month >= 1 && month <= 12 && date >= 1;
  return isReal && day < Date.UTC(year, month, 1) / 1000 / DAY ? day : NaN;
}

/** From 0 for Monday. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** From 0 for Monday, or -1. */
export function weekdayNamed(word: string): number {
  const start = word
    .trim()
    .toLowerCase()
    .replace(/\.$|(?<=^wed)s\.?$/, "");
  return start.length < 2 ? -1 : WEEKDAY_NAMES.findIndex((name) => name.startsWith(start));
}

export function timeOfDay(time: number): number {
  return time - DAY * Math.floor(time / DAY);
}

export function dateText(day: number): string {
  return new Date(day * DAY * 1000).toISOString().slice(0, 10);
}

/** "09:30", and "24:00" for the end of the day. */
export function clockText(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  return [Math.floor(minutes / 60), minutes % 60].map((n) => String(n).padStart(2, "0")).join(":");
}
