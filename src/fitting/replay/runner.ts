import { quantile, range } from "d3-array";
import type { Limits } from "../../engine/simulation/core/limited-room";
import { deriveSeed } from "../../engine/simulation/random";
import type { Figure } from "../../planning/period/roster";
import type { PickUp } from "../pick-up";
import { countAt } from "../timeline";
import { createSampler, type Sample } from "./sample";
import { measureRun, averageRuns, type Figures, type Targets } from "./run";
import { halfHourAt, type Staffing } from "./pool";
import type { Trace } from "./trace";
import { emptyWaits, serve, type Waits } from "./serve";

/** Where there is chance, a log is served up to this often, and for about this many clients in all. */
const MOST_RUNS = 20;
const CLIENTS_SERVED = 1e6;
/** With fewer runs than this, their margins come from this many parts of each. */
const FEW = 10;
const PARTS = 20;
/** Waits have all but vanished when this share of the clients find a server free. */
const NEARLY_ALL = 0.99;

/** A limit on all who wait, and a time-out, that the log did not have. Either may be infinite. */
export interface Rules {
  readonly queueLimit: number;
  readonly timeout: number;
}

export const AS_LOGGED: Rules = { queueLimit: Infinity, timeout: Infinity };

/** Serves one trace with any staffing. Every staffing meets the very same clients. */
export class Runner {
  private readonly samples: readonly Sample[];
  private readonly limits: readonly Limits[];
  private readonly waits: Waits;
  private readonly known = new Map<string, Figures<Figure>>();

  constructor(
    private readonly trace: Trace,
    private readonly targets: Targets,
    private readonly pickUp: PickUp,
    rules: Rules,
    seed: number,
    private readonly onRun: () => void,
  ) {
    const sampler = createSampler(trace, pickUp, rules.timeout);
    this.limits = targets.map((own) => ({
      queueLimit: Infinity,
      sharedLimit: rules.queueLimit,
      targets: own,
    }));
    const wanted = Math.min(Math.max(Math.round(CLIENTS_SERVED / trace.rows.length), 2), MOST_RUNS);
    this.samples = range(sampler.hasChance ? wanted : 1).map((nth) =>
      sampler.draw(deriveSeed(seed, nth)),
    );
    this.waits = emptyWaits(trace, pickUp);
  }

  get runs(): number {
    return this.samples.length;
  }

  figuresWith(staffing: Staffing): Figures<Figure> {
    const { trace, waits, targets, pickUp, runs } = this;
    const parts = runs > 1 && runs < FEW ? PARTS : 1;
    const key = staffing.join();
    const figures =
      this.known.get(key) ??
      averageRuns(
        this.samples.map((sample) => {
          this.onRun();
          serve(trace, sample, staffing, this.limits, waits);
          return measureRun(trace, waits, targets, pickUp, parts);
        }),
      );
    this.known.set(key, figures);
    return figures;
  }

  /** What each client meets in the first run. */
  waitsWith(staffing: Staffing): Waits {
    const waits = emptyWaits(this.trace, this.pickUp);
    serve(this.trace, this.samples[0], staffing, this.limits, waits);
    return waits;
  }

  /** The extra servers with which nearly every client finds one free, from the load of an unlimited pool. */
  extraForNoWait(staffing: Staffing): number {
    const { trace } = this;
    const { measured, log, from } = trace;
    const step = Math.ceil(measured.length / 5000);
    const moments = Float64Array.from(
      range(0, measured.length, step),
      (nth) => log.clients.arrival[measured[nth]] - from,
    );
    const busy = this.samples[0].map(({ arrival, service }) =>
      countAt(
        moments,
        arrival.length - 1,
        (i) => arrival[i],
        (i) => arrival[i] + service[i],
      ),
    );
    const lacking = moments.map(
      (time, nth) =>
        busy.reduce((total, own) => total + own[nth], 0) -
        staffing[Math.min(halfHourAt(trace, from + time), staffing.length - 1)],
    );
    return Math.ceil(quantile(lacking, NEARLY_ALL) ?? 0);
  }
}
