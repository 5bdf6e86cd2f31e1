import type { QueueDistribution, WaitDistribution } from "../distributions";
import { lazy } from "../lazy";
import { arrivalRate, type Level } from "../pool";
import { CONSTANT_CV } from "../service";
import { byView, type LevelSolution } from "../solution";
import { tabulatedQueue } from "../tabulated";
import { looksOf, type Census } from "./census";
import type { Counts } from "./counts";
import { binOf, sampledTimes, startOf } from "./histogram";
import { InterruptedTally, type Tally } from "./tally";

export interface LevelRun {
  readonly level: Level;
  readonly tally: Tally;
  readonly census: () => Census<Counts>;
  /** The time that the tally calls 1. */
  readonly unit: number;
  /** A batch to leave out. */
  readonly omitted: number | undefined;
}

/** What a run saw of a level that settles. */
export function sampledLevel(run: LevelRun): LevelSolution {
  const { level, tally, unit, omitted } = run;
  const sums = tally.total(omitted);
  const served = sums.servedAtOnce + sums.servedLater;
  const arrivals = served + sums.left + sums.blocked;
  const queued = sums.servedLater + sums.left;
  // With no room to wait in, all who are let in have no wait, in either view.
  const isNoRoom = queued === 0 && sums.blocked > 0;
  const zerosIn = (conditional: boolean): number =>
    conditional && !isNoRoom ? 0 : sums.servedAtOnce;
  const admitted = (conditional: boolean): number =>
    1 - (sums.blocked / (conditional ? queued + sums.blocked : arrivals) || 0);

  const moments = (count: number, total: number, squares: number): Moments => ({
    mean: (unit * total) / count,
    variance: unit ** 2 * Math.max(squares / count - (total / count) ** 2, 0),
  });
  const servedMoments = (conditional: boolean): Moments =>
    moments(zerosIn(conditional) + sums.servedLater, sums.servedWait, sums.servedSquares);
  const sample = (zeros: number, counts: Counts[], rest: Moments & Shift): WaitDistribution =>
    sampledTimes({ zeros, bins: counts.map((each) => each.total(omitted)), unit, ...rest });

  const wait = byView((conditional) =>
    sample(
      zerosIn(conditional),
      [tally.servedWaits, tally.leftWaits],
      moments(
        zerosIn(conditional) + sums.servedLater + sums.left,
        sums.servedWait + sums.leftWait,
        sums.servedSquares + sums.leftSquares,
      ),
    ),
  );
  const servedWait = lazy(() =>
    sample(sums.servedAtOnce, [tally.servedWaits], servedMoments(false)),
  );
  const overFinished = (conditional: boolean, atOnce: number, later: number): number =>
    zerosIn(conditional) > 0 ? atOnce + later : later;
  const finished = (conditional: boolean): number =>
    overFinished(conditional, sums.finishedAtOnce, sums.finishedLater);
  const meanInterrupted = (conditional: boolean): number =>
    (unit * overFinished(conditional, sums.interruptedAtOnce, sums.interruptedLater)) /
    finished(conditional);
  const responseCounts = (conditional: boolean): Counts[] => [
    tally.responsesLater,
    ...(zerosIn(conditional) > 0 ? [tally.responsesAtOnce] : []),
  ];
  // At 0 the density may be nothing or infinite, which no count of clients could show.
  const withoutOrigin = (times: WaitDistribution): WaitDistribution => ({
    ...times,
    pdf: (t) => (t === 0 ? NaN : times.pdf(t)),
  });

  function interruptedResponse(conditional: boolean): WaitDistribution {
    const { serviceTime, serviceCv } = level;
    const { variance } = moments(
      finished(conditional),
      overFinished(conditional, sums.responseAtOnce, sums.responseLater),
      overFinished(conditional, sums.squaresAtOnce, sums.squaresLater),
    );
    const mean = servedMoments(conditional).mean + serviceTime + meanInterrupted(conditional);
    const shift = serviceCv < CONSTANT_CV ? serviceTime : 0;
    const zeros = overFinished(conditional, sums.undelayed, 0);
    return withoutOrigin(sample(zeros, responseCounts(conditional), { mean, variance, shift }));
  }

  function plainResponse(conditional: boolean): WaitDistribution {
    // A client's service does not depend on its wait, and its moments are known.
    const { mean, variance } = servedMoments(conditional);
    const { serviceTime, serviceCv } = level;
    const both = { mean: mean + serviceTime, variance: variance + (serviceCv * serviceTime) ** 2 };
    // A bin would smear the many who take exactly the constant service time.
    if (serviceCv < CONSTANT_CV) {
      return sample(zerosIn(conditional), [tally.servedWaits], { ...both, shift: serviceTime });
    }
    return withoutOrigin(sample(0, responseCounts(conditional), both));
  }

  /** Little's law gives the mean from every client, where the census has only its looks. */
  function meanQueue(conditional: boolean): number {
    const waiting = arrivalRate(level) * admitted(conditional) * wait({ conditional }).mean;
    // Somebody waits to resume only while an arrival of its level would have to wait.
    const share = served / (conditional ? queued + sums.blocked : arrivals);
    return waiting + (arrivalRate(level) * share * meanInterrupted(false) || 0);
  }

  return {
    name: level.name,
    stable: true,
    waitProbability: 1 - sums.servedAtOnce / arrivals,
    abandoned: sums.left / arrivals,
    blocked: sums.blocked / arrivals,
    meanWaitServed: servedMoments(false).mean,
    servedWithin: (t) => ((t >= level.timeout ? 1 : servedWait().cdf(t)) * served) / arrivals || 0,
    wait:
      level.timeout < Infinity
        ? byView((conditional) => upTo(level.timeout, unit, wait({ conditional })))
        : wait,
    response: byView(tally instanceof InterruptedTally ? interruptedResponse : plainResponse),
    queue: byView((conditional) => sampledQueue(run, conditional, meanQueue(conditional))),
  };
}

/** A bin would smear those who wait for exactly the time-out, to either side of it. */
function upTo(timeout: number, unit: number, wait: WaitDistribution): WaitDistribution {
  const binStart = unit * startOf(binOf((timeout / unit) * (1 - 1e-9)));
  const seen = (t: number): number => (t > binStart ? binStart : t);
  return {
    ...wait,
    cdf: (t) => (t >= timeout ? 1 : wait.cdf(seen(t))),
    tail: (t) => (t >= timeout ? 0 : wait.tail(seen(t))),
    pdf: (t) => (t >= timeout ? 0 : wait.pdf(seen(t))),
    quantile: (p) => (wait.quantile(p) > binStart ? timeout : wait.quantile(p)),
  };
}

type Moments = Pick<WaitDistribution, "mean" | "variance">;

interface Shift {
  readonly shift?: number;
}

export function sampledQueue(
  { census, omitted }: Pick<LevelRun, "census" | "omitted">,
  conditional: boolean,
  mean: number,
): QueueDistribution {
  const { total, free } = looksOf(census(), conditional, omitted);
  const counts = census().found.total(omitted);
  const longest = Math.max(
    counts.findLastIndex((count) => count > 0),
    0,
  );
  const pmf = new Float64Array(longest + 1).map(
    (_, n) => ((counts.at(n) ?? 0) + (n === 0 ? free : 0)) / total,
  );
  return tabulatedQueue(pmf, { mean, resolution: Math.min(3 / total, 1), beyond: NaN });
}
