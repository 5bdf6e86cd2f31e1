import type { QueueDistribution } from "./distributions";
import { lazy } from "./lazy";
import type { Solution, StandIn } from "./solution";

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
