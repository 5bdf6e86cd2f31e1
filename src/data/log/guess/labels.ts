// The columns of a log that say what became of a client, and at what level.

import { mean, sort } from "d3-array";
import { columnCalled, distinctValues, isCalled, type Column } from "../../column";
import { HEADERS } from "../headers";
import { outcomesOf, plainlySaysLeft } from "../outcomes";
import { rankOf } from "../ranks";
import type { Lengths, Sample } from "./series";

/** A column with more values than this is not guessed to be the level. */
export const MOST_GUESSED_LEVELS = 12;

/**
 * The best-named column that says who left, so that a description is preferred to the code beside
 * it. Under any other header, the words must be plain, or those rows must have had no service.
 */
export function guessOutcome(
  labels: readonly Column[],
  left: readonly string[] | undefined,
  { rows }: Sample,
  services: Lengths | undefined,
): Column | undefined {
  const rank = (column: Column): number =>
    HEADERS.outcome.findIndex((phrase) => isCalled(column, [phrase]));
  const named = sort(
    labels.filter((each) => rank(each) >= 0 && (each.nature === "text" || hasFew(each, 5))),
    rank,
    ({ words }) => words.length,
  );
  const leavers = (column: Column): Set<string> => {
    const outcomes = outcomesOf(column, left);
    const leaves = (value: string): boolean => /left|cancelled/.test(outcomes.fateOf(value));
    return new Set([...new Set(column.values)].filter(leaves));
  };
  function isBorneOut(column: Column): boolean {
    const values = leavers(column);
    if ([...values].some(plainlySaysLeft)) return true;
    const unserved = rows.flatMap((cells, i) =>
      values.has(cells.at(column.index)?.trim() ?? "") ? [Number(!services?.values[i])] : [],
    );
    return (mean(unserved) ?? 0) > 0.5;
  }
  const others = labels.filter((each) => !named.includes(each) && mayBeLabel(each));
  return (
    named.find((column) => leavers(column).size > 0) ??
    others.find(isBorneOut) ??
    (left && others.find((column) => leavers(column).size > 0)) ??
    named.at(0)
  );
}

export function guessLevel(labels: readonly Column[]): Column | undefined {
  // Any other column with few values might hold people's names, so it needs a priority's words.
  const isRanked = ({ values }: Column): boolean =>
    values.every((each) => rankOf(each) !== undefined);
  const few = labels.filter(mayBeLabel);
  const varied = few.filter((each) => distinctValues(each) > 1);
  return (
    columnCalled(varied, HEADERS.level) ?? columnCalled(few, HEADERS.level) ?? varied.find(isRanked)
  );
}

function mayBeLabel(column: Column): boolean {
  return hasFew(column, MOST_GUESSED_LEVELS) && !isCalled(column, HEADERS.people);
}

/** Most columns show in their first values that they have too many. */
function hasFew(column: Column, most: number): boolean {
  return (
    new Set(column.values.slice(0, 8 * most)).size <= 3 * most && distinctValues(column) <= most
  );
}
