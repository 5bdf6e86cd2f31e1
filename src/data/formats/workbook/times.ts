// A workbook stores a date, a time or a duration as a number of days. Only its format tells.

import { checkLimit, limits } from "../../../limits";
import { WEEKDAYS } from "../../values/calendar";
import { eachElement, unescaped } from "./xml";

const MS_PER_DAY = 86_400_000;
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
const LAST_DATE = Date.UTC(9999, 11, 31);
/** Fewer days than this, about four years, are a time of day or a duration. */
const FIRST_DATE = 1493;

export type DateSystem = keyof typeof DAY_ZERO;

/** The built-in formats that show a time, with the East Asian and Thai ones: ECMA-376, 18.8.30. */
const BUILT_IN = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

/** What a format makes of a number. A time may also be a date or a duration. */
export type Shown = "number" | "time" | "weekday" | "weekday and time";

/** What each of a workbook's cell styles shows. */
export function readStyles(styles: Uint8Array | undefined): Shown[] {
  const custom = new Map<number, Shown>();
  const formats: number[] = [];
  eachElement(styles, (name, attributes, parent) => {
    if (name === "numFmt" && parent === "numFmts") {
      const { numFmtId, formatCode = "" } = attributes();
      custom.set(Number(numFmtId), shownBy(unescaped(formatCode)));
    } else if (name === "xf" && parent === "cellXfs") formats.push(Number(attributes().numFmtId));
    checkLimit(custom.size + formats.length, limits.workbookEntries);
  });
  const isTime = (id: number): boolean => BUILT_IN.some(([from, to]) => id >= from && id <= to);
  return formats.map((id) => custom.get(id) ?? (isTime(id) ? "time" : "number"));
}

function shownBy(format: string): Shown {
  const literals = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;
  const [codes] = format.slice(0, 255).replace(literals, "").split(";");
  // A time has places for digits only in its fraction of a second.
  if (!/[ymdhs]|aaa/i.test(codes) || /[0#?]/.test(codes.replace(/[.,]0+/, ""))) return "number";
  if (!/ddd|aaa/i.test(codes) || /y|mmm/i.test(codes)) return "time";
  return /h/i.test(codes) ? "weekday and time" : "weekday";
}

/** The weekday that a spreadsheet shows for the number 0, from 0 for Monday. */
const WEEKDAY_ZERO = { 1900: 5, 1904: 4 };

/** A number of days as its format means it. One too small for a date may stand for a weekday. */
export function formattedText(days: number, shown: Shown, system: DateSystem): string {
  if (shown === "time" || days < 0 || days >= FIRST_DATE) return timeText(days, system);
  const day = Math.floor(days + 1 / MS_PER_DAY);
  const name = WEEKDAYS[(day + WEEKDAY_ZERO[system]) % 7];
  return shown === "weekday" ? name : `${name} ${timeText(Math.max(days - day, 0), system)}`;
}

/** A number of days as an ISO date and time, or as `H:MM:SS`. No time zone takes part. */
function timeText(days: number, system: DateSystem): string {
  // A fraction of a day is rounded in storage, which can leave a time 1 ms short of its second.
  const stored = Math.round(days * MS_PER_DAY);
  const whole = Math.round(stored / 1000) * 1000;
  const elapsed = Math.abs(stored - whole) <= 1 ? whole : stored;
  if (!(DAY_ZERO[system] + Math.abs(elapsed) <= LAST_DATE)) return "#NUM!";
  if (days >= FIRST_DATE) {
    return new Date(DAY_ZERO[system] + elapsed).toISOString().replace(/(T00:00:00)?\.000Z|Z/, "");
  }
  const minutes = new Date(Math.abs(elapsed)).toISOString().slice(13, 23).replace(".000", "");
  return `${elapsed < 0 ? "-" : ""}${Math.floor(Math.abs(elapsed) / 3_600_000)}${minutes}`;
}

/** A cell that is stored in ISO form stays as it is written, unless its date only stands for day 0. */
export function isoText(iso: string, system: DateSystem): string {
  const early = /^(1899|190[0-4])-\d\d-\d\dT[\d:.]+/.exec(iso)?.[0];
  if (early === undefined) return iso.replace(/^T|T00:00:00(\.0+)?Z?$/, "");
  return timeText((Date.parse(`${early}Z`) - DAY_ZERO[system]) / MS_PER_DAY, system);
}
