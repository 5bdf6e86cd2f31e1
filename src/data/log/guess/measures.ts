// The ways in which a reading can fill its wait and its service time from columns of durations.

import { cross } from "d3-array";
import type { Column } from "../../column";
import type { Unit } from "../../values/conventions";
import { CLEAR, sureness } from "../headers";
import type { DurationRole, Roles } from "../roles";
import {
  areEqual,
  canBeDuration,
  comesBefore,
  differ,
  moveTogether,
  shareEqual,
} from "./agreement";
import type { Candidates } from "./candidates";
import { POINTS } from "./points";
import { between, less, type Duration, type Lengths, type Times } from "./series";

/** A duration as one reading uses it. */
export interface Measure {
  readonly columns: readonly Column[];
  readonly lengths: Lengths;
  /** Whether the user chose it, or its header leaves no doubt. */
  readonly isClear: boolean;
  /** Whether the reading's times bear it out. */
  readonly isProved?: boolean;
  /** The unit that they prove, where the file names none. */
  readonly unit?: Unit;
  /** The gap between the reading's times, if this should equal it and does not. */
  readonly conflict?: Lengths;
  readonly score: number;
}

export type Measures = Partial<Record<DurationRole, Measure>>;

export class MeasureSearch {
  private readonly durations: Record<DurationRole, readonly Duration[]>;
  /** Every two times that are in order. */
  private readonly pairs: readonly [Times, Times][];
  /** Many readings share a role's two times. */
  private readonly judged = new Map<string, Measure[]>();

  constructor(
    private readonly candidates: Candidates,
    private readonly given: Partial<Roles>,
    times: readonly Times[],
  ) {
    const durations = (role: DurationRole): readonly Duration[] => {
      const columns = given[role];
      if (columns) return columns.length > 0 ? [candidates.duration(columns)] : [];
      return [...candidates.durations[role], ...candidates.unnamed.filter(hasNoHeader)];
    };
    this.durations = { wait: durations("wait"), service: durations("service") };
    this.pairs = cross(times, times).filter(([a, b]) => a !== b && comesBefore(a, b));
  }

  forTimes(arrival?: Times, start?: Times, end?: Times): Measures[] {
    const all = cross(
      this.forRole("wait", arrival, start),
      this.forRole("service", start, end),
      (wait, service) => ({ wait, service }),
    ).filter(({ wait, service }) => !wait || wait.columns[0] !== service?.columns[0]);
    if (!arrival || !end || start) return all;
    const stay = between(arrival, end);
    return [...this.addingUpTo(stay), ...all.filter((each) => this.fitsIn(stay, each))];
  }

  /** With `undefined` for no column, unless the user has named one. */
  private forRole(role: DurationRole, from?: Times, to?: Times): (Measure | undefined)[] {
    const key = [role, from?.columns[0].index, to?.columns[0].index].join();
    const measures =
      this.judged.get(key) ??
      this.durations[role].flatMap((each) => this.judge(each, role, from, to) ?? []);
    this.judged.set(key, measures);
    if (this.given[role]?.length) return measures;
    const isSettled = measures.some(({ isProved }) => isProved);
    return [...measures.filter(({ conflict }) => !(conflict && isSettled)), undefined];
  }

  private judge(
    duration: Duration,
    role: DurationRole,
    from?: Times,
    to?: Times,
  ): Measure | undefined {
    const gap = from && to && between(from, to);
    const plain = this.unchecked(duration, role);
    const { lengths, isClear, score } = plain;
    if (!this.given[role] && (!canBeDuration(lengths) || (gap && hasNoHeader(duration)))) {
      return undefined;
    }
    const equal = gap && equalForm(duration, gap);
    if (equal && (this.given[role] || !this.fitsBetterElsewhere(equal.lengths, gap, isClear))) {
      const reward = isClear ? POINTS.equal : POINTS.hint;
      return { ...plain, ...equal, isProved: true, score: score + reward };
    }

    // A duration that runs between two other times is not this one, whatever it is called.
    const spans = this.pairs.filter(([a, b]) => equalForm(duration, between(a, b)));
    const couldBeOurs = ([a, b]: [Times, Times]): boolean =>
      !gap && !hasNoHeader(duration) && a === (from ?? a) && b === (to ?? b);
    if (!this.given[role] && spans.length > 0 && !spans.some(couldBeOurs)) return undefined;
    if (!gap || shareEqual(lengths, gap) === undefined) return plain;
    if (!isClear) return undefined;

    // A wait that is longer than its gap counts from some earlier moment.
    const isAlike =
      (role === "service" || canBeDuration(less(gap, lengths))) &&
      (moveTogether(lengths, gap) || moveTogether(this.candidates.withParts(duration), gap));
    return isAlike
      ? { ...plain, score: score + POINTS.alike }
      : { ...plain, conflict: gap, score: score + POINTS.conflicting };
  }

  /** Where few wait, the whole stay equals the service in most rows, but the stay in all. */
  private fitsBetterElsewhere(lengths: Lengths, gap: Lengths, isClear: boolean): boolean {
    if (isClear && !differ(lengths, gap)) return false;
    const own = shareEqual(lengths, gap) ?? 0;
    return this.pairs.some(([a, b]) => (shareEqual(lengths, between(a, b)) ?? 0) > own);
  }

  private unchecked({ columns, lengths }: Duration, role: DurationRole): Measure {
    const score = sureness(columns[0], role) || POINTS.unnamedDuration;
    return { columns, lengths, score, isClear: score >= CLEAR || this.given[role] !== undefined };
  }

  /** With no start, a wait and a service that add up to the stay prove each other and their unit. */
  private addingUpTo(stay: Lengths): Measures[] {
    const unnamed = this.given.wait ? [] : this.candidates.unnamed;
    const waits = [...new Set([...this.durations.wait, ...unnamed])];
    return cross(waits, this.durations.service).flatMap(([wait, service]) => {
      const lengthsIn = (duration: Duration, unit?: Unit): Lengths =>
        duration.inOtherUnits.get(unit) ?? duration.lengths;
      const units = [undefined, ...wait.inOtherUnits.keys(), ...service.inOtherUnits.keys()];
      const at = units.findIndex((unit) =>
        areEqual(less(stay, lengthsIn(wait, unit)), lengthsIn(service, unit)),
      );
      if (at < 0 || wait === service) return [];
      const rest = less(stay, lengthsIn(wait, units[at]));
      if (this.fitsBetterElsewhere(lengthsIn(service, units[at]), rest, false)) return [];
      const proved = (duration: Duration, role: DurationRole): Measure => {
        const plain = this.unchecked(duration, role);
        const score = plain.score + (plain.isClear ? POINTS.alike : POINTS.hint);
        const unit = units[at];
        return { ...plain, lengths: lengthsIn(duration, unit), unit, isProved: true, score };
      };
      return [{ wait: proved(wait, "wait"), service: proved(service, "service") }];
    });
  }

  /** Neither part of a stay is longer than the stay, and beside a wait the service is less. */
  private fitsIn(stay: Lengths, { wait, service }: Measures): boolean {
    const isWhole = (role: DurationRole, measure: Measure | undefined): boolean =>
      !this.given[role] &&
      this.durations[role].some(
        (each) => each.columns === measure?.columns && equalForm(each, stay),
      );
    if (isWhole("wait", wait) || (wait && isWhole("service", service))) return false;
    if (wait && service && !service.isClear) return false;
    const part = wait ?? service;
    return !part || this.given.end !== undefined || canBeDuration(less(stay, part.lengths));
  }
}

function hasNoHeader({ columns }: Duration): boolean {
  return columns[0].words === "";
}

/** A duration in the unit that makes it equal a gap, if any does. */
export function equalForm(
  { lengths, inOtherUnits }: Duration,
  gap: Lengths,
): Pick<Measure, "lengths" | "unit"> | undefined {
  if (areEqual(lengths, gap)) return { lengths };
  const found = [...inOtherUnits].find(([, other]) => areEqual(other, gap));
  return found && { unit: found[0], lengths: found[1] };
}
