import { lossBounds } from "../loss-bounds";
import { arrivalRate, isLimited, losesClients, mostWaiting, type Level, type Pool } from "../pool";
import type { LevelSolution } from "../solution";
import { servesInOrder } from "./core/rules";

/**
 * A run that ends while a queue is still filling counts too few as lost, and so seems to serve more
 * work than the servers can do. This brings such a run's shares within their bounds. It also gives
 * shares to a level that is so starved that none of its clients was seen to go.
 */
export function withinLossBounds(
  pool: Pool,
  levels: readonly LevelSolution[],
  isUnsettled: boolean,
): LevelSolution[] {
  const isInOrder = servesInOrder(pool);
  let spare = pool.servers;
  return levels.map((solved, index) => {
    const level = pool.levels[index];
    const seen = solved.abandoned + solved.blocked;
    let lost = seen || 0;
    if (losesClients(level) && (isUnsettled || Number.isNaN(seen))) {
      const { least, most } = lossBounds(pool, index).lost;
      // Only where levels are served in order does each get just what those above it spare.
      const unserved = isInOrder ? 1 - spare / level.offered || 0 : Number(Number.isNaN(seen));
      lost = Math.max(Math.min(lost, most), least, unserved);
    }
    spare = Math.max(spare - level.offered * (1 - lost), 0);
    return lost === seen ? solved : withLoss(solved, level, lost);
  });
}

function withLoss(solved: LevelSolution, level: Level, lost: number): LevelSolution {
  const seen = solved.abandoned + solved.blocked;
  const fillsFirst = isLimited(level) && !isSoonGone(level);
  const blocked = lost * (seen > 0 ? solved.blocked / seen : Number(fillsFirst));
  const kept = seen < 1 ? (1 - lost) / (1 - seen) : 0;
  return {
    ...solved,
    abandoned: lost - blocked,
    blocked,
    servedWithin: (t) => kept * solved.servedWithin(t),
  };
}

/** Whether its clients would leave before their queue could fill. */
function isSoonGone(level: Level): boolean {
  const stay = Math.min(level.patience, level.timeout);
  return arrivalRate(level) * stay < mostWaiting(level);
}
