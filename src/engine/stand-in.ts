import type { QueueDistribution } from "./distributions";
import { extend } from "./extend";
import { lazy } from "./lazy";
import type { Shortfall, Solution, StandIn } from "./solution";

export function makeStandIn(simulate: () => Solution): StandIn {
  const run = lazy(simulate);
  let reads = 0;
  /** The part of the run that is being read, while a margin is worked out. */
  let part: Solution | undefined;
  return {
    run,
    get reads() {
      return reads;
    },
    queue(pick, mean) {
      const seen = (): QueueDistribution => {
        reads++;
        return pick(part ?? run());
      };
      return {
        mean,
        isBorrowed: true,
        pmf: (n) => seen().pmf(n),
        cdf: (n) => seen().cdf(n),
        tail: (n) => seen().tail(n),
        quantile: (p) => seen().quantile(p),
        table: (options) => seen().table(options),
        get variance() {
          return seen().variance;
        },
        get resolution() {
          return seen().resolution;
        },
      };
    },
    margin(read) {
      const before = reads;
      read();
      if (reads === before) return 0;
      try {
        return run().margin((each) => {
          part = each;
          return read();
        });
      } finally {
        part = undefined;
      }
    },
  };
}

/** An exact solution is too short once it has read a number from a run that is. Its waits stay exact. */
export function withBorrowedShortfall(solution: Solution): Solution {
  const { standIn } = solution;
  if (!standIn) return solution;
  return extend(solution, {
    get tooShort(): Shortfall | undefined {
      const clientsNeeded = standIn.reads > 0 ? standIn.run().tooShort?.clientsNeeded : undefined;
      return clientsNeeded === undefined ? undefined : { clientsNeeded, sparseLevels: [] };
    },
  });
}
