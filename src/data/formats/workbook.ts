import { messageOf, refuse, WaitlineError } from "../../errors";
import { checkLimit, limits } from "../../limits";
import type { Sheet } from "../file";

/** A spreadsheet counts days from here. A cell within its first weeks is a time or a duration. */
const DAY_ZERO = Date.UTC(1899, 11, 30);
const FIRST_DATE = Date.UTC(1904, 1, 1);
const DAY_ZERO_OF_1904 = Date.UTC(1904, 0, 1);

/** The sheets of an `.xlsx` file, with each cell as text. Its libraries load only now. */
export async function readWorkbook(bytes: Uint8Array<ArrayBuffer>): Promise<Sheet[]> {
  const { unzipSync } = await import("fflate");
  const { default: readSheets } = await import("read-excel-file/universal");
  try {
    let unpacked = 0;
    const measure = (size: number): false => {
      checkLimit((unpacked += size), limits.workbookBytes);
      return false;
    };
    unzipSync(bytes, { filter: ({ originalSize }) => measure(originalSize) });
    const sheets = await readSheets(new Blob([bytes]));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => row.map(cellOf)),
    }));
  } catch (error) {
    if (error instanceof WaitlineError) throw error;
    return refuse(
      `This is not a workbook that can be read (${messageOf(error).slice(0, 100)}). Save it again as .xlsx or CSV.`,
    );
  }
}

function cellOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (!(value instanceof Date)) return value === null ? "" : JSON.stringify(value);
  // A fraction of a day is rounded in storage, which can leave a time 1 ms short of its second.
  const stored = value.getTime();
  const whole = Math.round(stored / 1000) * 1000;
  const time = Math.abs(stored - whole) <= 1 ? whole : stored;
  if (Number.isNaN(time)) return "#VALUE!";
  if (time >= FIRST_DATE) return new Date(time).toISOString().replace(/(T00:00:00)?\.000Z|Z/, "");
  const elapsed = time - (time >= DAY_ZERO_OF_1904 ? DAY_ZERO_OF_1904 : DAY_ZERO);
  const minutes = new Date(Math.abs(elapsed)).toISOString().slice(13, 23).replace(".000", "");
  return `${elapsed < 0 ? "-" : ""}${Math.floor(Math.abs(elapsed) / 3_600_000)}${minutes}`;
}
