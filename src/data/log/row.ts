import type { Column } from "../column";
import { durationsOf, momentsOf } from "../readers";
import { DAY, timeOfDay } from "../values/calendar";
import type { Conventions, Unit } from "../values/conventions";
import { UNDATED, type MomentReader } from "../values/moment";
import { isNothing, type Reader } from "../values/number";
import { LEFT, SERVED, STATES, type Client, type State } from "./clients";
import type { Layout } from "./layout";
import type { Fate } from "./outcomes";

type Cells = readonly string[];
type DurationField = (cells: Cells) => number | undefined;

/** Clocks of different machines, each rounded to its second, can put a start this much too early. */
const CLOCK_SLACK = 2;
/** No wait or service is this long. Such a value is a date, or a code for something else. */
const LONGEST = 400 * DAY;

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
  readonly client: Client = { arrival: NaN, wait: NaN, service: NaN, state: SERVED };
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
    const listed = this.arrival.read(cells);
    let start = this.start.read(cells);
    let end = this.end.read(cells);
    const wait = this.wait(cells);
    // With no date of its own, 0:00:00 is how some systems say never.
    if (end === 0 && !start) end = undefined;
    const passesMidnight = end !== undefined && end < timeOfDay(listed ?? 0);
    if (start === 0 && !passesMidnight) start = undefined;

    const isByWait =
      layout.arrivesByWait && start !== undefined && (wait !== undefined || listed === undefined);
    const anchor = isByWait ? start : listed;
    if (anchor === undefined) return false;
    const { offset } = isByWait ? this.start : this.arrival;
    const lead = isByWait ? wait || 0 : 0;
    client.arrival = this.dated(anchor, cells) - lead;

    const isAnchorOnly = isByWait && wait === undefined;
    const toStart =
      start === undefined ? undefined : lead + since(anchor, start, offset - this.start.offset);
    const toEnd =
      end === undefined ? undefined : lead + since(anchor, end, offset - this.end.offset);
    const state = this.judge(cells, fate, wait, toStart, toEnd);
    if (isAnchorOnly) client.wait = NaN;
    client.state = state === "served" ? SERVED : state === "left" ? LEFT : STATES.indexOf(state);
    return true;
  }

  private dated(time: number, cells: Cells): number {
    if (time > UNDATED + DAY || this.date.columns.length === 0) return time;
    return DAY * Math.floor((this.date.read(cells) ?? NaN) / DAY) + (time % UNDATED);
  }

  /** Sets the client's wait and service. `toStart` and `toEnd` count from its arrival. */
  private judge(
    cells: Cells,
    fate: Fate,
    listedWait: number | undefined,
    toStart: number | undefined,
    toEnd: number | undefined,
  ): State {
    const { client } = this;
    const { roles, runner } = this.layout;
    const listedService = this.service(cells);
    const wait = listedWait ?? toStart;
    const spanned =
      toEnd === undefined || wait === undefined ? undefined : toEnd - (toStart ?? wait);
    const service =
      listedService ?? (toStart === undefined && roles.start.length > 0 ? undefined : spanned);
    if (!isDuration(listedWait)) return "has a wait that cannot be read";
    if (!isDuration(listedService)) return "has a service time that cannot be read";

    const hasStarted =
      roles.start.length > 0 ? toStart !== undefined || Boolean(service) : service !== undefined;
    const hasRun = hasStarted && service !== 0 && !(runner && isNothing(cells[runner.index] ?? ""));
    // Where no outcome says what happened, the lack of a service does.
    const isUnserved = !hasStarted || (service === 0 && this.layout.zeroMeansNone && wait !== 0);
    const isUntold = roles.outcome.length === 0 || (fate === "unknown" && roles.start.length === 0);
    const hasLeft = isUntold ? isUnserved : fate === "left" || (fate === "cancelled" && !hasRun);
    if (hasLeft) return this.leaving(listedWait ?? toEnd ?? (toStart || undefined));
    const isListed = listedWait !== undefined && listedService !== undefined;
    if (fate === "queued" || (!hasStarted && roles.start.length > 0 && !isListed)) {
      return "never started, and did not leave";
    }

    if (Number.isNaN(wait) || Number.isNaN(service)) {
      return "has a start or an end that cannot be read";
    }
    if (wait !== undefined && wait < -CLOCK_SLACK) return "starts before it arrives";
    if (service !== undefined && service < 0) return "ends before it starts";
    client.wait = Math.max(wait ?? NaN, 0);
    client.service = fate === "running" ? NaN : (service ?? NaN);
    return "served";
  }

  private leaving(wait: number | undefined): State {
    if (Number.isNaN(wait)) return "has a start or an end that cannot be read";
    this.client.wait = wait ?? NaN;
    this.client.service = NaN;
    return wait !== undefined && wait <= 0 ? "left without a wait" : "left";
  }
}

function isDuration(value: number | undefined): boolean {
  return value === undefined || (value >= 0 && value < LONGEST);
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
