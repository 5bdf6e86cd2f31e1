import { cross, greatest } from "d3-array";
import { columnCalled, isCalled, type Column } from "../column";
import type { DataTable } from "../data-table";
import type { Unit } from "../values/conventions";
import { areEqual, comesBefore } from "./guess/agreement";
import { Candidates, isBareCount } from "./guess/candidates";
import { guessLevel, guessOutcome } from "./guess/labels";
import { equalForm, type Measure } from "./guess/measures";
import { between, type Times } from "./guess/series";
import { rankTimings, type Timing } from "./guess/timings";
import { CLEAR, HEADERS, sureness } from "./headers";
import { TIMING_ROLES, type Roles } from "./roles";
import type { LogOptions } from "./types";

export { isDateOnly } from "./guess/candidates";
export { MOST_GUESSED_LEVELS } from "./guess/labels";
export { ROLES, type Role, type Roles } from "./roles";

export function recogniseLog(columns: readonly Column[]): number {
  const { when, date, outcome, level } = HEADERS;
  return (
    TIMING_ROLES.filter((role) => columns.some((column) => sureness(column, role) > 0)).length +
    [when, date, outcome, level].filter((names) => columnCalled(columns, names)).length
  );
}

/**
 * Fills the roles that the user has not given, with the columns that agree best with their headers
 * and with each other. It never refuses: `checkLayout` asks about whatever is in doubt.
 */
export function guessRoles(
  table: DataTable,
  given: Partial<Roles>,
  options: LogOptions = {},
): Roles {
  const { candidates, timings, fixed } = weighTimings(table, given, options);
  const [best] = timings;
  const unit = best.wait?.unit ?? best.service?.unit;
  const timed = {
    arrival: arrivalColumns(best, candidates),
    start: best.start?.columns ?? [],
    end: endColumns(best, candidates),
    wait: best.wait?.columns ?? [],
    service: serviceColumns(best, candidates),
    ...fixed,
  };
  const time = timed.arrival.at(0) ?? timed.start.at(0);
  const date = given.date ?? dateColumns(time, candidates);
  const showsSeconds = !options.unit && time && !isBareCount(time, date.length > 0);
  const taken = [...Object.values(timed).flat(), ...date];
  const labels = table.columns.filter(
    (column) => ["text", "number"].includes(column.nature) && !taken.includes(column),
  );
  const outcome =
    given.outcome ?? listed(guessOutcome(labels, options.left, candidates.sample, best.services));
  // A file keeps its durations in one unit, unless its times show otherwise.
  function unitOf(measure: Measure | undefined): Unit | undefined {
    const proof = measure?.isProved ? measure : measure && equalGap(measure, candidates);
    return proof ? (proof.unit ?? (showsSeconds ? "s" : undefined)) : unit;
  }
  return {
    ...timed,
    wait: inUnit(timed.wait, unitOf(best.wait)),
    service: inUnit(timed.service, unitOf(best.service)),
    date,
    outcome,
    level: given.level ?? listed(guessLevel(labels.filter((each) => !outcome.includes(each)))),
  };
}

/** Two times show the unit of a duration that runs between them, though the reading uses neither. */
function equalGap({ columns }: Measure, candidates: Candidates): Pick<Measure, "unit"> | undefined {
  const duration = candidates.duration(columns);
  return cross(candidates.times, candidates.times, between)
    .map((gap) => equalForm(duration, gap))
    .find(Boolean);
}

export interface Weighed {
  readonly candidates: Candidates;
  /** Best first. */
  readonly timings: readonly Timing[];
  /** The roles that are not guessed. */
  readonly fixed: Partial<Roles>;
}

export function weighTimings(
  table: DataTable,
  given: Partial<Roles>,
  options: LogOptions,
): Weighed {
  // Columns that the user has chosen are not overruled by guessed ones.
  const has = (...roles: (keyof Roles)[]): boolean => roles.every((role) => given[role]?.length);
  const fixed = {
    ...(has("arrival", "start") && { wait: [] }),
    ...(has("start", "end") && { service: [] }),
    ...(has("arrival", "wait", "service") && { start: [], end: [] }),
    ...given,
  };
  const candidates = new Candidates(table, fixed, options);
  return { candidates, timings: rankTimings(candidates, fixed), fixed };
}

/** A client who never had to queue may have no time of joining it, but arrived all the same. */
function arrivalColumns({ arrival }: Timing, { times }: Candidates): readonly Column[] {
  if (!arrival) return [];
  const naming = ({ columns }: Times): number => sureness(columns[0], "arrival");
  const earlier = times.filter(
    (each) => naming(each) >= CLEAR && fillsGaps(each, arrival) && comesBefore(each, arrival),
  );
  return [...arrival.columns, ...(greatest(earlier, naming)?.columns ?? [])];
}

function endColumns({ end }: Timing, { times }: Candidates): readonly Column[] {
  if (!end) return [];
  const gaveUp = times.find(
    (each) => isCalled(each.columns[0], HEADERS.gaveUp) && fillsGaps(each, end),
  );
  return [...end.columns, ...(gaveUp?.columns ?? [])];
}

function fillsGaps(spare: Times, main: Times): boolean {
  return main.values.some((time, i) => Number.isNaN(time) && !Number.isNaN(spare.values[i]));
}

function serviceColumns(
  { start, end, service }: Timing,
  candidates: Candidates,
): readonly Column[] {
  if (!service) return [];
  // Talk that lasts from the answer to the end has the holds inside it.
  const hasHolds = start && end && areEqual(service.lengths, between(start, end));
  const parts = [HEADERS.wrapUp, ...(hasHolds ? [] : [HEADERS.hold])];
  return [...service.columns, ...candidates.partsOf(service.columns, parts)];
}

/** The date that goes with a time of day: the one whose header is most like its own. */
function dateColumns(time: Column | undefined, { dates }: Candidates): Column[] {
  if (!time || time.nature === "moment") return [];
  const words = time.words.split(" ");
  const likeness = (date: Column): number =>
    date.words.split(" ").filter((word) => word !== "" && words.includes(word)).length +
    Number(sureness(date, "arrival") > 0) -
    Number(sureness(date, "end") > 0) +
    Number(isCalled(date, HEADERS.date)) / 2;
  return listed(greatest(dates, likeness));
}

function inUnit(columns: readonly Column[], unit: Unit | undefined): readonly Column[] {
  return unit ? columns.map((column) => ({ ...column, unit })) : columns;
}

function listed(column: Column | undefined): Column[] {
  return column ? [column] : [];
}
