import type { Log } from "../data/log/read";
import { poolOf } from "../engine/pool";
import type { Solver } from "../planning/solver";
import { checkScenario } from "../scenario/check";
import { causesIn, type Cause } from "./causes";
import { findGaps, type Gap, type Model } from "./compare";
import { measure, type Measured } from "./measure";
import { orderLevels, type Order } from "./order";
import { pickUpIn } from "./pick-up";
import { fitScenario, type Fitted } from "./scenario";
import { countServers, inferServers, type Servers } from "./servers";
import { chooseWindow, type Window, type WindowOptions } from "./window";
import { longestUnbroken } from "./window/stretches";

export interface FitOptions extends WindowOptions {
  readonly order?: readonly string[];
  readonly servers?: number;
}

/** How a model with some number of servers does against the log. */
interface Judgement extends Model {
  readonly gaps: readonly Gap[];
  readonly causes: readonly Cause[];
  readonly verdict: "fits" | "misfit" | "too few" | "too coarse" | "no waits";
}

export interface Fit extends Fitted, Judgement {
  readonly log: Log;
  readonly window: Window;
  readonly order: Order;
  readonly levels: readonly Measured[];
  readonly all: Measured;
  readonly servers: Servers;
  /** Another number of servers, with which the model would fit where the one counted does not. */
  readonly fittingServers: number | undefined;
}

/** With fewer clients than this, no fit is vouched for. */
export const FEWEST_TO_JUDGE = 200;

/** Measures a window of a log, makes a scenario of it, and sets that against what happened. */
export function fitLog(log: Log, options: FitOptions, solve: Solver): Fit {
  const window = chooseWindow(log, options);
  const order = orderLevels(log, options.order);
  const pickUp = pickUpIn(log.clients);
  const measured = measure(log, window, order.levels, pickUp);
  const fitted = fitScenario(measured.levels, measured.all);
  const workload = checkScenario(fitted.scenario);

  function judge(servers: number): Judgement {
    const pool = poolOf(workload, servers);
    const model = { pool, solution: solve(pool), pickUp };
    const gaps = findGaps(measured, model, longestUnbroken(window.spells), solve);
    const causes = causesIn(window, measured, model);
    return { ...model, gaps, causes, verdict: decideVerdict(measured.all, gaps, causes) };
  }
  const infer = (): Servers => inferServers(workload, measured.all, solve);
  const servers: Servers =
    options.servers === undefined
      ? (countServers(log.clients, window.rows, measured.all, pickUp) ?? infer())
      : { count: options.servers, source: "given" };
  const judgement = judge(servers.count);

  const { gaps, causes } = judgement;
  const isOff = gaps.some(({ isSure }) => isSure) && !causes.some(rulesOut);
  const mayBeMiscounted = servers.source === "in service" && isOff;
  const other = mayBeMiscounted ? infer().count : servers.count;
  return {
    ...{ ...fitted, ...measured, ...judgement, log, window, order, servers },
    scenario: { servers: servers.count, ...fitted.scenario },
    fittingServers: other !== servers.count && judge(other).verdict === "fits" ? other : undefined,
  };
}

function rulesOut({ kind }: Cause): boolean {
  return kind === "batches" || kind === "inversion";
}

function decideVerdict(
  all: Measured,
  gaps: readonly Gap[],
  causes: readonly Cause[],
): Fit["verdict"] {
  const isEnough = all.count >= FEWEST_TO_JUDGE;
  if (causes.some(({ kind }) => kind === "rounding")) return "too coarse";
  if (causes.some(rulesOut) || (isEnough && gaps.some(({ isSure }) => isSure))) return "misfit";
  if (all.waits.length === 0) return "no waits";
  return isEnough && gaps.length === 0 ? "fits" : "too few";
}
