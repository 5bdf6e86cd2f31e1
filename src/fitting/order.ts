import { cross, range, sort, sum } from "d3-array";
import { keyOf } from "../data/column";
import { LEFT } from "../data/log/clients";
import { numberIn, rankOf } from "../data/log/ranks";
import type { Log } from "../data/log/read";
import { refuse } from "../errors";
import { suggestion } from "../scenario/fields";
import { key, quoted, say } from "../sentence";

export interface Order {
  /** The log's levels, highest first. */
  readonly levels: readonly number[];
  /** Whether any was placed by a guess. */
  readonly isGuessed: boolean;
}

/** The levels that the user lists come first. The rest go by their names, or else by their waits. */
export function orderLevels(log: Log, listed: readonly string[] = []): Order {
  const names = log.levels;
  const given = listed.map((value) => {
    const level = names.findIndex((name) => keyOf(name) === keyOf(value));
    if (level >= 0) return level;
    return refuse(
      say`${key("order")}: no row has the level ${quoted(value)}. ${suggestion(value, names)}`,
      ["order"],
    );
  });
  const rest = guessed(log).filter((level) => !given.includes(level));
  return { levels: [...new Set(given), ...rest], isGuessed: rest.length > 1 };
}

function guessed(log: Log): number[] {
  const names = log.levels;
  const waits = meanWaits(log);
  const byName = sort(range(names.length), (level) => keyOf(names[level]));
  const byWait = sort(byName, (level) => waits[level]);
  const [ranks, numbers] = [names.map(rankOf), names.map(numberIn)];
  if (!ranks.includes(undefined)) return sort(byWait, (level) => ranks[level]);
  const numbered = byWait.flatMap((level) => {
    const number = numbers[level];
    return number === undefined ? [] : [{ level, number, wait: waits[level] }];
  });
  // One level beside a scale, such as the rows with no priority, goes last.
  const others = byWait.filter((level) => numbers[level] === undefined);
  if (others.length > (numbered.length > 2 ? 1 : 0)) return byWait;
  const direction = countsDown(sort(numbered, ({ number }) => number)) ? -1 : 1;
  const ordered = sort(numbered, ({ number }) => direction * number);
  return [...ordered.map(({ level }) => level), ...others];
}

/**
 * Some systems count up from their most urgent, and others down. The sign of Kendall's tau between
 * number and wait tells which. A code beyond the scale, as 8 is after 1, 2 and 3, has no say.
 */
function countsDown(levels: readonly { number: number; wait: number }[]): boolean {
  const run = levels.filter(({ number }, i) => number === levels[0].number + i);
  const scale = run.length > 1 && 2 * run.length > levels.length ? run : levels;
  const pairs = cross(scale, scale, (a, b) => Math.sign((a.number - b.number) * (a.wait - b.wait)));
  return sum(pairs) < 0;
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
