import type { Log } from "../data/log/read";
import { poolOf, type Pool } from "../engine/pool";
import type { Solution } from "../engine/solution";
import type { Solver } from "../planning/solver";
import { checkScenario } from "../scenario/check";
import { causesIn, type Cause } from "./causes";
import { gapsOf, plausibleSolutions, type Gap } from "./compare";
import { measure, type Measured } from "./measure";
import { orderOf, type Order } from "./order";
import { fitScenario, type Fitted } from "./scenario";
import { inferServers } from "./servers";
import { windowOf, type Window, type WindowOptions } from "./window";

export interface FitOptions extends WindowOptions {
  readonly order?: readonly string[];
  readonly servers?: number;
}

export interface Fit extends Fitted {
  readonly log: Log;
  readonly window: Window;
  readonly order: Order;
  readonly levels: readonly Measured[];
  readonly all: Measured;
  readonly pool: Pool;
  readonly solution: Solution;
  readonly gaps: readonly Gap[];
  readonly causes: readonly Cause[];
  readonly verdict: "fits" | "misfit" | "too few" | "too coarse" | "no waits";
}

/** With fewer clients than this, no fit is vouched for. */
export const FEWEST_CLIENTS = 200;

/** Measures a window of a log, makes a scenario of it, and sets that against what happened. */
export function fitLog(log: Log, options: FitOptions, solve: Solver): Fit {
  const window = windowOf(log, options);
  const order = orderOf(log, options.order);
  const measured = measure(log, window, order.levels);
  const fitted = fitScenario(measured.levels, measured.all);
  const workload = checkScenario(fitted.scenario);
  const servers = options.servers ?? inferServers(workload, measured.all, solve);
  const pool = poolOf(workload, servers);
  const solution = solve(pool);

  const gaps = gapsOf(measured.levels, solution, plausibleSolutions(pool, measured.all, solve));
  const causes = causesIn(log, window, measured, solution);
  const scenario = { servers, ...fitted.scenario };
  const verdict = verdictOf(measured.all, gaps, causes);
  return {
    ...fitted,
    ...measured,
    scenario,
    log,
    window,
    order,
    pool,
    solution,
    gaps,
    causes,
    verdict,
  };
}

function verdictOf(all: Measured, gaps: readonly Gap[], causes: readonly Cause[]): Fit["verdict"] {
  if (causes.some(({ kind }) => kind === "rounding")) return "too coarse";
  const isRuledOut = causes.some(({ kind }) => kind === "batches" || kind === "inversion");
  if (isRuledOut || (gaps.some(({ isSure }) => isSure) && all.count >= FEWEST_CLIENTS)) {
    return "misfit";
  }
  if (all.waits.length === 0) return "no waits";
  return all.count < FEWEST_CLIENTS || gaps.some(({ size }) => size > 1.5) ? "too few" : "fits";
}
