// Pre-emptive priority. A level and those above it are an M/M/c by themselves, so its first wait is the
// paper's. Its response is that of Zeltyn, Feldman and Wasserkrug, Queueing Systems 61 (2009).

import { allBusy, erlangC, type Admission } from "../erlang";
import { levelModel } from "../paper/level-model";
import { waitMoments } from "../paper/arrival-view";
import type { Model } from "../paper/model";
import type { Pool } from "../pool";
import { byView, unstableLevel, type LevelSolution, type StandIn } from "../solution";
import { Complex } from "./complex";
import { invertTime } from "./inverted";
import { solveLevel } from "./level";
import { busyPeriodTail, paperTransform } from "./transform";

export function solvePreemptive(pool: Pool, standIn: StandIn): LevelSolution[] {
  return pool.levels.map(({ serviceTime }, index) => {
    const model = levelModel(pool, index);
    if (!model) return unstableLevel(pool, index);
    const { servers } = pool;
    const admission = erlangC(servers, model.r);
    const level = solveLevel(pool, index, admission, model);
    if (model.rHi === 0 || admission.waits < 1e-300) return level;

    const arrivals = {
      all: seenOnArrival(model, servers, admission),
      waiting: allWait(model, servers),
    };
    const meanStay = (found: Found): number =>
      waitMoments(model, found).mean + meanInterrupted(model, servers, found);
    return {
      ...level,
      response: byView((conditional) => {
        const found = conditional ? arrivals.waiting : arrivals.all;
        const transform = (s: Complex): Complex => responseTransform(model, servers, found, s);
        const time = { transform, mean: meanStay(found) + servers, slack: 1 - model.r };
        return invertTime(time, allBusy, serviceTime / servers);
      }),
      queue: byView((conditional) =>
        standIn.queue(
          ({ levels }) => levels[index].queue({ conditional }),
          (model.rLo * meanStay(arrivals.all)) / (conditional ? admission.waits : 1),
        ),
      ),
    };
  });
}

/** What an arrival finds: `free[i]` is the chance that `first + i` are ahead of it, up to c − 1. */
interface Found extends Admission {
  readonly first: number;
  readonly free: Float64Array;
}

/** Twelve standard deviations below the mean, M/M/c has no weight that a double could show. */
function fewestAhead(offered: number): number {
  return Math.max(Math.floor(offered - 12 * Math.sqrt(offered) - 40), 0);
}

function seenOnArrival({ r }: Model, c: number, admission: Admission): Found {
  const first = fewestAhead(r * c);
  const free = new Float64Array(c - first);
  for (let n = c - 1, chance = admission.waits * (1 - r); n >= first; n--) {
    free[n - first] = chance *= (n + 1) / (r * c);
  }
  return { ...admission, first, free };
}

function allWait({ rHi }: Model, c: number): Found {
  const first = Math.max(fewestAhead(rHi * c), c - 1e5);
  return { ...allBusy, first, free: new Float64Array(c - first) };
}

/**
 * The tridiagonal system in the number ahead, eliminated upwards. With n ahead, what interruptions
 * add is α(n) times what they add with n + 1.
 */
function responseTransform({ r, rHi: H }: Model, c: number, found: Found, s: Complex): Complex {
  const { waits, servedAtOnce, first, free } = found;
  const mu = 1 / c;
  let [beta, reaching] = [Complex.ZERO, Complex.ZERO];
  for (let n = first; n < c; n++) {
    const leaving = s.plus(mu).add(beta.times(n * mu));
    // β is 1 − α.
    beta = leaving.div(leaving.plus(H));
    reaching = reaching.plus(free[n - first]).mul(Complex.ONE.sub(beta));
  }
  const alpha = Complex.ONE.sub(beta);
  const oneLessEta = busyPeriodTail(s, H).mul(s);
  const lost = oneLessEta.div(beta.add(alpha.mul(oneLessEta)));
  const W = paperTransform(oneLessEta, r);
  const atOnce = reaching.mul(lost).times(-1).plus(servedAtOnce);
  const afterWaiting = W.mul(Complex.ONE.sub(alpha.mul(lost))).times(waits);
  return atOnce.add(afterWaiting).times(mu).div(s.plus(mu));
}

/** The same elimination, for the mean time spent interrupted. Every term is positive. */
function meanInterrupted({ rHi: H }: Model, c: number, { waits, first, free }: Found): number {
  let [alpha, beta, reaching] = [0, 0, 0];
  for (let n = first; n < c; n++) {
    const leaving = (1 + n * beta) / c;
    [alpha, beta] = [H / (leaving + H), leaving / (leaving + H)];
    reaching = (reaching + free[n - first]) * alpha;
  }
  return (reaching + waits * alpha) / (beta * (1 - H));
}
