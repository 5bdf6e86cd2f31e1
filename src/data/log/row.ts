import { isError, mayBeError } from "../cell";
import type { Column } from "../column";
import { durationsOf, momentsOf } from "../readers";
import { DAY, timeOfDay } from "../values/calendar";
import type { Conventions, Unit } from "../values/conventions";
import { UNDATED, type MomentReader } from "../values/moment";
import type { Reader } from "../values/number";
import { LEFT, SERVED, STATES, type Client, type State } from "./clients";
import { judge } from "./judge";
import type { Fate } from "./outcomes";
import type { Cells, Layout, Row } from "./types";

type DurationField = (cells: Cells) => number | undefined;

/** The time in the first of some columns that has one. */
class TimeField {
  offset = NaN;

  constructor(
    readonly columns: readonly Column[],
    private readonly readers: readonly MomentReader[],
  ) {}

  read(cells: Cells): number | undefined {
    for (let i = 0; i < this.readers.length; i++) {
      const time = this.readers[i].read(cells[this.columns[i].index] ?? "");
      this.offset = this.readers[i].offset;
      if (time !== undefined) return time;
    }
    return undefined;
  }
}

/** Makes a client of each row, from whichever of its times and durations it has. */
export class RowReader {
  /** The last row that was read. */
  readonly client: Client = {
    arrival: NaN,
    wait: NaN,
    service: NaN,
    state: SERVED,
    isRunning: false,
  };
  private readonly date: TimeField;
  private readonly arrival: TimeField;
  private readonly start: TimeField;
  private readonly end: TimeField;
  private readonly wait: DurationField;
  private readonly service: DurationField;

  constructor(
    private readonly layout: Layout,
    conventions: Conventions,
    unit: Unit | undefined,
  ) {
    const { roles, units } = layout;
    const clock = roles.date.length > 0 ? "clock" : undefined;
    const times = (columns: readonly Column[], isDate = false): TimeField =>
      new TimeField(
        columns,
        columns.map((each) =>
          momentsOf(each, conventions, { part: isDate ? "date" : clock, unit }),
        ),
      );
    const durations = (columns: readonly Column[]): DurationField =>
      summed(
        columns,
        columns.map((each) => durationsOf(each, conventions, units.get(each)?.unit)),
      );
    this.date = times(roles.date, true);
    this.arrival = times(roles.arrival);
    this.start = times(roles.start);
    this.end = times(roles.end);
    this.wait = durations(roles.wait);
    this.service = durations(roles.service);
  }

  /** Fills `client`. Its arrival is `NaN` if that cannot be read, and it is false if there is none. */
  read(cells: Cells, fate: Fate): boolean {
    const { client, layout } = this;
    const row = this.valuesIn(cells, fate);
    if (layout.isAsExported) layout.known?.correct?.(row, cells);
    const { arrival, start, end, wait } = row;

    const isByWait =
      layout.arrivesByWait && start !== undefined && (wait !== undefined || arrival === undefined);
    const anchor = isByWait ? start : arrival;
    if (anchor === undefined) return false;
    const { offset } = isByWait ? this.start : this.arrival;
    const lead = isByWait ? wait || 0 : 0;
    client.arrival = this.dated(anchor, cells) - lead;

    if (start !== undefined) row.start = lead + since(anchor, start, offset - this.start.offset);
    if (end !== undefined) row.end = lead + since(anchor, end, offset - this.end.offset);
    const judged = judge(row, layout, client);
    const state =
      judged === "served" || client.service === 0 ? judged : (this.doubtIn(cells, fate) ?? judged);
    // With only a start to go by, the wait is not known.
    if (isByWait && wait === undefined) client.wait = NaN;
    client.state = state === "served" ? SERVED : state === "left" ? LEFT : STATES.indexOf(state);
    return true;
  }

  private valuesIn(cells: Cells, fate: Fate): Row {
    const row: Row = {
      arrival: this.arrival.read(cells),
      start: this.start.read(cells),
      end: this.end.read(cells),
      wait: this.wait(cells),
      service: this.service(cells),
      fate: hasError(cells, this.layout.roles.outcome) ? "unreadable" : fate,
    };
    // With no date of its own, 0:00:00 is how some systems say never, unless the row passes midnight.
    if (row.end === 0 && !row.start) row.end = undefined;
    if (row.start === 0 && !(row.end !== undefined && row.end < timeOfDay(row.arrival ?? 0))) {
      row.start = undefined;
    }
    // Others say it in words, such as "not seen", beside an outcome that agrees.
    if (fate === "left" && Number.isNaN(row.start) && !hasError(cells, this.start.columns)) {
      row.start = undefined;
    }
    return row;
  }

  /** Only its outcome can show that a row with #N/A for its service had none. */
  private doubtIn(cells: Cells, fate: Fate): State | undefined {
    if (fate !== "served" && fate !== "unknown") return undefined;
    const { start, end, service } = this.layout.roles;
    const isDoubtful = ({ index }: Column): boolean => mayBeError(cells[index] ?? "");
    if (service.some(isDoubtful)) return "has a service time that cannot be read";
    const times = start.length > 0 ? start : end;
    return times.some(isDoubtful) ? "has a start or an end that cannot be read" : undefined;
  }

  private dated(time: number, cells: Cells): number {
    if (time > UNDATED + DAY || this.date.columns.length === 0) return time;
    return DAY * Math.floor((this.date.read(cells) ?? NaN) / DAY) + (time % UNDATED);
  }
}

export function hasError(cells: Cells, columns: readonly Column[]): boolean {
  return columns.some(({ index }) => isError(cells[index] ?? ""));
}

/** The time from `from` to `to`. One with no date is the next such time of day, or just before. */
function since(from: number, to: number, offsets: number): number {
  const elapsed = to >= UNDATED ? to - from : timeOfDay(to - from + 3600) - 3600;
  // Times since 1970 have microseconds of rounding, which must not count as a wait.
  return Math.round((elapsed + (offsets || 0)) * 1e6) / 1e6;
}

function summed(columns: readonly Column[], readers: readonly Reader[]): DurationField {
  return (cells) => {
    let total: number | undefined;
    for (let i = 0; i < readers.length; i++) {
      const part = readers[i](cells[columns[i].index] ?? "");
      if (part !== undefined) total = (total ?? 0) + part;
    }
    return total;
  };
}
