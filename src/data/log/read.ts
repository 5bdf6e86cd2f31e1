import { refuse } from "../../errors";
import { checkLimit, grouped, limits } from "../../limits";
import { key, option, say, type Phrase } from "../../sentence";
import { isError } from "../cell";
import type { DataTable } from "../data-table";
import type { DataFile, Progress } from "../file";
import { LeftOutCounter, type LeftOut } from "../left-out";
import { openTable } from "../table";
import { DAY } from "../values/calendar";
import { Conventions } from "../values/conventions";
import { settleBareUnits } from "./bare-units";
import { Census, type Pools, type WideJobs } from "./census";
import { Clients, FIRST_FAULT, SERVED, STATES } from "./clients";
import { filterOf } from "../filter";
import { MOST_GUESSED_LEVELS, recogniseLog } from "./guess";
import { layoutOf, roleText } from "./layout";
import { LevelNames } from "./levels";
import { outcomesOf, type Fate, type Outcomes } from "./outcomes";
import { checkLayout } from "./questions";
import { Repeats } from "./repeats";
import { hasError, RowReader } from "./row";
import { withTimedSample } from "./timed-rows";
import type { Cells, Layout, LogOptions } from "./types";
import { setApartZeroServices } from "./zero-service";

export interface Log {
  readonly clients: Clients;
  /** The name of each level that `clients` numbers. */
  readonly levels: readonly string[];
  readonly layout: Layout;
  readonly sheetNotes: readonly Phrase[] | undefined;
  readonly outcomes: Outcomes;
  /** Whether its times have dates, and so days of the week. */
  readonly isDated: boolean;
  /** Whether its one date could be read two ways, and was taken day first. */
  readonly hasDoubtfulDate: boolean;
  /** A column that looked like the level, but has too many values. */
  readonly rejectedLevel?: string;
  /** Set if the rows come from several pools of servers. */
  readonly pools?: Pools;
  /** Set if some jobs held several processors or nodes. */
  readonly wideJobs?: WideJobs;
  /** How many were taken to have left because they had 0 s of service. */
  readonly zeroServices: number;
  /** Rows with no arrival time that could be read. */
  readonly skipped: readonly LeftOut[];
  /** Rows that are not clients, or that `where` leaves out. */
  readonly excluded: readonly LeftOut[];
}

const UNREADABLE_ARRIVAL = "has an arrival time that cannot be read";
/** With more than this share of its rows unreadable, a log has been misunderstood. */
const MOST_UNREADABLE = 0.2;

const lastRead = new WeakMap<DataFile, { key: string; log: Log }>();

export function openLog(file: DataFile, options: LogOptions): DataTable {
  return withTimedSample(openTable(file, options, recogniseLog));
}

/** A file is read again only if these options change. */
export function readLog(file: DataFile, options: LogOptions, progress?: Progress): Log {
  const key = JSON.stringify(options);
  const last = lastRead.get(file);
  if (last?.key === key) return last.log;
  lastRead.delete(file);

  const table = openLog(file, options);
  const guessed = layoutOf(table, options);
  checkLayout(guessed, table, options);
  const layout = settleBareUnits(guessed, table, options);
  const conventions = new Conventions(options, table.delimiter);
  const read = (): Log => readRows(table, layout, options, conventions, progress);
  const log = conventions.settle(read, spansDays);
  checkReadable(log);
  lastRead.set(file, { key, log });
  return log;
}

function readRows(
  table: DataTable,
  layout: Layout,
  options: LogOptions,
  conventions: Conventions,
  progress: Progress | undefined,
): Log {
  const [outcome, level] = [layout.roles.outcome.at(0), layout.roles.level.at(0)];
  const { known } = layout;
  const reader = new RowReader(layout, conventions, options.unit);
  const outcomes = outcomesOf(outcome, options.left);
  const isWanted = options.where === undefined ? undefined : filterOf(options.where, table.columns);
  const [clients, names] = [new Clients(), new LevelNames()];
  const [skipped, excluded] = [new LeftOutCounter(), new LeftOutCounter()];
  const fateIn = fateReader(layout, outcomes, options);
  const repeats = known?.repeats && new Repeats(known.repeats, clients);
  const census = new Census(layout, table);

  function reasonToExclude(cells: Cells): string | undefined {
    if (isWanted && !isWanted(cells)) return "left out by where";
    // An export's rules go by the outcome, so they cannot judge a row that has lost it.
    return known && !hasError(cells, layout.roles.outcome) ? known.reasonToDrop(cells) : undefined;
  }

  function keep(cells: Cells, line: number): void {
    const { client } = reader;
    const rank = level ? names.levelOf(cells[level.index] ?? "") : 0;
    const repeatedLine = repeats?.merge(cells, client, rank, line);
    if (repeatedLine === undefined) {
      clients.add(client, rank, line);
      if (client.state === SERVED) census.add(cells);
    } else excluded.add("a repeat", repeatedLine);
  }

  function visit(cells: Cells, line: number): boolean {
    const reason = reasonToExclude(cells);
    const fate = reason === undefined ? fateIn(cells) : "void";
    if (fate === "void") excluded.add(reason ?? "marked as skipped or phantom", line);
    else if (!reader.read(cells, fate)) skipped.add("has no arrival time", line);
    else if (Number.isNaN(reader.client.arrival)) skipped.add(UNREADABLE_ARRIVAL, line);
    else if (level && isError(cells[level.index] ?? "")) {
      skipped.add("has a level that cannot be read", line);
    } else keep(cells, line);

    if (clients.count > limits.dataRows.most) checkLimit(clients.count, limits.dataRows);
    if (names.count > limits.levels.most && options.level !== undefined) {
      refuseLevels(options.level);
    }
    return !conventions.wereWrong;
  }
  table.each(visit, excluded, progress);

  const isRejected = options.level === undefined && names.count > MOST_GUESSED_LEVELS;
  if (isRejected) clients.level.fill(0);
  return {
    clients,
    levels: level && !isRejected ? names.names() : ["All"],
    layout: isRejected ? { ...layout, roles: { ...layout.roles, level: [] } } : layout,
    sheetNotes: table.sheetNotes,
    outcomes,
    isDated: clients.arrival[0] > 1000 * DAY,
    hasDoubtfulDate: conventions.dates.doubt !== undefined,
    rejectedLevel: isRejected ? level?.name : undefined,
    pools: census.pools(),
    wideJobs: census.wideJobs(),
    // An export's own outcomes say what became of each client.
    zeroServices: known && outcome ? 0 : setApartZeroServices(clients),
    skipped: skipped.list(),
    excluded: excluded.list(),
  };
}

/** An export knows what became of its clients, unless the user says which outcomes mean leaving. */
function fateReader(
  { roles, known }: Layout,
  outcomes: Outcomes,
  { left }: LogOptions,
): (cells: Cells) => Fate {
  const outcome = roles.outcome.at(0);
  const byWords = (cells: Cells): Fate =>
    outcome ? outcomes.fateOf(cells[outcome.index] ?? "") : "served";
  if (!known) return byWords;
  const isOverruled = outcome && (left !== undefined || outcome !== known.roles.outcome?.at(0));
  return (cells) => {
    const fate = known.fateOf(cells);
    if (fate === "queued" || fate === "running") return fate;
    // This also gathers the words that the notes give for leaving.
    const said = isOverruled || fate !== "served" ? byWords(cells) : fate;
    return isOverruled ? said : fate;
  };
}

/** The figures of a single day do not depend on which day it was. */
function spansDays({ clients: { arrival, count } }: Log): boolean {
  const day = Math.floor(arrival[0] / DAY);
  return arrival.subarray(0, count).some((time) => Math.floor(time / DAY) !== day);
}

function refuseLevels(column: string): never {
  return refuse(
    say`${key("level")}: ${column} has more values than the limit of ${String(limits.levels.most)} levels. Choose another column, or none.`,
    ["level"],
  );
}

function checkReadable({ clients, skipped, excluded, layout: { roles } }: Log): void {
  const faults = new LeftOutCounter();
  for (let i = 0; i < clients.count; i++) {
    if (clients.state[i] >= FIRST_FAULT) faults.add(STATES[clients.state[i]], clients.line[i]);
  }
  const unreadable = skipped.filter(({ reason }) => reason === UNREADABLE_ARRIVAL);
  const all = [...unreadable, ...faults.list()].sort((a, b) => b.count - a.count);
  const count = all.reduce((sum, each) => sum + each.count, 0);
  const rows = clients.count + (unreadable.at(0)?.count ?? 0);
  if (count > MOST_UNREADABLE * rows && (count > 2 || clients.count === 0)) {
    const read = (["date", "arrival", "start", "end", "wait", "service"] as const)
      .filter((role) => roles[role].length > 0)
      .map((role) => `${role} from ${roleText(role, roles[role])}`);
    refuse(
      say`${grouped(count)} of ${grouped(rows)} rows cannot be used. Line ${String(all[0].line)}, for one, ${all[0].reason}. Times were expected like 2024-03-01 09:30:00, and durations like 185 or 0:03:05. The reading took ${read.join(", ")}. To choose other columns, set ${option("arrival")}, ${option("start")} and so on.`,
    );
  }
  if (clients.count > 0) return;
  const reasons = [...excluded, ...skipped].map(
    ({ reason, count }) => `${grouped(count)} ${reason}`,
  );
  refuse(`No row is left to measure: ${reasons.join("; ")}.`);
}
