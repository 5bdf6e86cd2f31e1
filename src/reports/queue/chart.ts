import { min } from "d3-array";
import { chooseMethod, type MethodName, type MethodOptions } from "../../engine/paper/methods";
import { massOf } from "../../engine/paper/mixture";
import { isDegenerate, regimeOf } from "../../engine/paper/model";
import { queueParts } from "../../engine/paper/pole-and-cut";
import { marginalAsymptote } from "../../engine/paper/theory/asymptotics";
import { targetsAt } from "../../engine/pool";
import type { ViewOptions } from "../../engine/solution";
import { CHART_WORK, curve, LOG_FLOOR, pointsPerSeries, wholeSamplesUpTo } from "../parts/chart";
import type { LineChart, Mark, Series } from "../parts/chart";
import { CHART_DIGITS, crossCheck } from "../parts/cross-check";
import { captionCurves, marksOfAll, type ShownLevel } from "../parts/stable-levels";
import { paperModelOf } from "../parts/paper";
import { reach, resolved } from "../parts/readings";
import { waitsWhenAllBusy } from "../parts/serving";
import { viewName } from "../parts/shared-options";

interface QueuePicture extends MethodOptions {
  readonly method: MethodName;
  readonly show: "pmf" | "cdf" | "tail";
  readonly scale: "linear" | "log";
  readonly conditional: boolean;
  readonly asymptote: boolean;
  readonly parts: boolean;
  /** How many lengths to show, if the user has chosen that. */
  readonly count?: number;
}

/** More would be too thin to see. */
const MOST_BARS = 200;

const TITLES = {
  pmf: "Chance of exactly n",
  cdf: "Chance of at most n",
  tail: "Chance of more than n",
};

export function isSimulated({ solution, solved }: ShownLevel, view: ViewOptions): boolean {
  return !solution.exact || solved.queue(view).isBorrowed === true;
}

export function queueChart(levels: ShownLevel[], picture: QueuePicture): LineChart {
  const { method, show, conditional } = picture;
  const log = picture.scale === "log";
  const waitsAt = ({ pool, solution, solved }: ShownLevel): number =>
    conditional ? 1 : (waitsWhenAllBusy(pool) ? solution : solved).waitProbability;
  const rarestWait = min(levels, (level) => waitsAt(level) || undefined) ?? 0;
  const { label, frame } = captionCurves(levels, (level) => isSimulated(level, { conditional }));
  const reachOf = ({ solved }: ShownLevel, beyond: number): number =>
    reach(solved.queue({ conditional: true }), beyond);
  const marks = marksOfAll(levels, ({ pool, name, index, colour }) =>
    targetsAt(pool, index).flatMap((target): Mark[] => {
      if (target.kind !== "queue") return [];
      const share = { pmf: undefined, cdf: target.share, tail: 1 - target.share }[show];
      const y = conditional ? undefined : share;
      return [{ label: `${name} target`, x: target.length, y, colour }];
    }),
  );
  const asked = picture.count === undefined ? undefined : Math.max(picture.count - 1, 1);
  const endAt = (beyond: number): number =>
    asked ??
    Math.max(
      5,
      ...marks.map(({ x = 0 }) => x + 1),
      ...levels.map((level) => reachOf(level, beyond)),
    );
  // Bars too low to see would only make the others thin.
  const barsEnd = endAt(log ? 1e-10 : 0.03);
  const hasBars = show === "pmf" && barsEnd <= 60 && barsEnd * levels.length <= MOST_BARS;
  const end = hasBars ? barsEnd : endAt(log ? 1e-10 : 0.005);
  const check = crossCheck(method, CHART_DIGITS);

  function seriesOf(level: ShownLevel): Series[] {
    const { pool, name, colour } = level;
    const model = paperModelOf(pool, level.index);
    const queue = level.solved.queue({ conditional });
    // A short queue is sampled over its own range, so that a long one does not flatten it.
    let last = hasBars ? end : Math.min(end, Math.max(5, reachOf(level, LOG_FLOOR)));
    let valueAt = (n: number): number | null => resolved(queue, queue[show](n));
    if (model && method !== "direct") {
      const count = chooseMethod(model, picture).affordableCount(
        Math.min(last + 1, 100_000),
        CHART_WORK / levels.length,
      );
      const table = queue.table({ ...picture, count });
      last = count - 1;
      valueAt = (n) => {
        const value = show === "cdf" ? 1 - table.tail[n] : table[show][n];
        check.compare(value, queue[show](n), () => `n = ${n} of ${name}`);
        return value;
      };
    }
    const lengths = wholeSamplesUpTo(last, pointsPerSeries(4 * levels.length));
    const style = hasBars ? "bars" : end <= 60 ? "marked" : "line";
    const main: Series = { label: label(level), colour, style, points: curve(lengths, valueAt) };
    if (!model || show !== "pmf" || (isDegenerate(model) && levels.length > 1)) return [main];

    const overlay = (what: string, style: Series["style"], f: (n: number) => number): Series => ({
      label: `${name} ${what}`,
      colour: what === "asymptote" ? undefined : colour,
      style,
      points: curve(lengths.slice(1), (n) => {
        const chance = waitsAt(level) * f(n);
        return chance <= 1 ? chance : null;
      }),
    });
    const series = [main];
    if (picture.asymptote) {
      series.push(overlay("asymptote", "dashed", (n) => marginalAsymptote(model, n)));
    }
    if (picture.parts) {
      const { pole, cut } = queueParts(model);
      series.push(overlay("pole", "dashed", (n) => massOf(pole, n)));
      series.push(overlay("cut", "dotted", (n) => massOf(cut, n)));
    }
    return series;
  }

  const series = levels.flatMap(seriesOf);
  const regimes = levels.flatMap(({ pool, name, index }) => {
    const model = paperModelOf(pool, index);
    return model ? `${name}: ${regimeOf(model)}` : [];
  });
  return {
    kind: "lines",
    ...frame(`Queue length, ${viewName(conditional)}`),
    x: { title: "Clients waiting (n)", kind: "count", min: 0, max: end },
    y: { title: TITLES[show], kind: "probability", log, min: log ? floorOf(show, rarestWait) : 0 },
    series,
    ...(marks.length > 0 && { marks }),
    note: check.faults().at(0),
    advancedNote: regimes.length > 0 ? `Regime of the far tail. ${regimes.join("; ")}.` : undefined,
  };
}

function floorOf(show: QueuePicture["show"], waits: number): number | undefined {
  return show === "cdf" || waits === 0 ? undefined : LOG_FLOOR * waits;
}
