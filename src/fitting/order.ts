import { mean, range, sort, sum } from "d3-array";
import { keyOf } from "../data/column";
import { LEFT } from "../data/log/clients";
import { numberIn, rankOf } from "../data/log/ranks";
import type { Log } from "../data/log/read";
import { refuse } from "../errors";
import { suggestion } from "../scenario/fields";

export interface Order {
  /** The log's levels, highest first. */
  readonly levels: readonly number[];
  /** Whether any was placed by a guess. */
  readonly isGuessed: boolean;
}

/** The levels that the user lists come first. The rest go by their names, or else by their waits. */
export function orderOf(log: Log, listed: readonly string[] = []): Order {
  const names = log.levels;
  const given = listed.map((value) => {
    const level = names.findIndex((name) => keyOf(name) === keyOf(value));
    if (level >= 0) return level;
    return refuse(`order: no row has the level "${value}". ${suggestion(value, names)}`, ["order"]);
  });
  const rest = guessed(log).filter((level) => !given.includes(level));
  return { levels: [...new Set(given), ...rest], isGuessed: rest.length > 1 };
}

function guessed(log: Log): number[] {
  const names = log.levels;
  const waits = meanWaits(log);
  const byName = sort(range(names.length), (level) => keyOf(names[level]));
  const byWait = sort(byName, (level) => waits[level]);
  const [ranks, numbers] = [rankOf, numberIn].map((read) =>
    names.map(read).filter((n) => n !== undefined),
  );
  if (ranks.length === names.length) return sort(byWait, (level) => ranks[level]);
  if (numbers.length < names.length) return byWait;
  // Some systems count up from their most urgent, and others down.
  const centre = mean(numbers) ?? 0;
  const direction = sum(numbers, (number, level) => (number - centre) * waits[level]) < 0 ? -1 : 1;
  return sort(byWait, (level) => direction * numbers[level]);
}

function meanWaits({ clients, levels }: Log): number[] {
  const [totals, counts] = [new Float64Array(levels.length), new Float64Array(levels.length)];
  for (let i = 0; i < clients.count && levels.length > 1; i++) {
    if (clients.state[i] > LEFT || Number.isNaN(clients.wait[i])) continue;
    totals[clients.level[i]] += clients.wait[i];
    counts[clients.level[i]]++;
  }
  return Array.from(totals, (total, level) => total / counts[level] || 0);
}
