import { refuse } from "../../errors";
import { quoted, say } from "../../sentence";
import { words } from "./phrase";

export const [MINUTE, HOUR, DAY, WEEK] = [60, 3600, 86_400, 604_800];
export const YEAR = 365.25 * DAY;
export const MONTH = YEAR / 12;

const UNITS = [
  [1e-9, words("ns nsec nanosecond nanoseconds")],
  [1e-6, words("us µs μs usec µsec μsec usecs microsecond microseconds")],
  [1e-3, words("ms msec msecs millis millisecond milliseconds")],
  [1, words(`s sec secs second seconds " ″`)],
  [MINUTE, words("m min mins minute minutes ' ′")],
  [HOUR, words("h hr hrs hour hours")],
  [DAY, words("d day days")],
  [WEEK, words("w wk wks week weeks")],
  [MONTH, words("mo mth mths month months")],
  [YEAR, words("y yr yrs year years annum")],
] as const;

export function secondsIn(unit: string): number | undefined {
  return UNITS.find(([, spellings]) => spellings.has(unit))?.[0];
}

/** Spans whose length differs from one workplace to the next. */
const LOCAL_SPANS = words(`shift shifts interval intervals period periods session sessions sprint
  sprints night nights working business work workday workdays weekday weekdays weekend weekends`);

export function isSpan(word: string): boolean {
  return secondsIn(word) !== undefined || LOCAL_SPANS.has(word);
}

export function refuseUnit(name: string): never {
  if (name === "quarter") refuse("could mean 15 min or 3 months. Write one of those.");
  if (LOCAL_SPANS.has(name)) {
    refuse(
      say`is unclear at ${quoted(name)}, which has no fixed length. Give the hours, such as 8 h.`,
    );
  }
  return refuse(
    say`has the unknown unit ${quoted(name)}. Use ms, s, min, h, day, week, month or year.`,
  );
}
