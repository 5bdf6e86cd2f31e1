import { quantile, range } from "d3-array";
import type { Limits } from "../../engine/simulation/core/limited-room";
import type { Figure } from "../../planning/period/roster";
import type { PickUp } from "../pick-up";
import { countAt } from "../timeline";
import { unknownsOf, type Cast, type Unknowns } from "./cast";
import { figuresOf, together, type Figures, type Targets } from "./figures";
import { halfHourOf, type Staffing } from "./pool";
import type { Script } from "./script";
import { emptyWaits, serve, type Waits } from "./serve";

/** Where there is chance, a log is served up to this often, and for about this many clients in all. */
const MOST_SERVINGS = 20;
const CLIENTS_SERVED = 1e6;
/** With fewer servings than this, their margins come from this many parts of each. */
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

/** Serves one script with any staffing. Every staffing meets the very same clients. */
export class Stage {
  readonly unknowns: Unknowns;
  private readonly casts: readonly Cast[];
  private readonly limits: readonly Limits[];
  private readonly waits: Waits;
  private readonly known = new Map<string, Figures<Figure>>();

  constructor(
    private readonly script: Script,
    private readonly targets: Targets,
    private readonly pickUp: PickUp,
    rules: Rules,
    seed: number,
    private readonly onServing: () => void,
  ) {
    this.unknowns = unknownsOf(script, pickUp, rules.timeout);
    this.limits = targets.map((own) => ({
      queueLimit: Infinity,
      sharedLimit: rules.queueLimit,
      targets: own,
    }));
    const wanted = Math.min(
      Math.max(Math.round(CLIENTS_SERVED / script.rows.length), 2),
      MOST_SERVINGS,
    );
    // Each draw has a seed of its own, which no nearby seed of the user's shares.
    this.casts = range(this.unknowns.hasChance ? wanted : 1).map((nth) =>
      this.unknowns.draw((seed + nth * 0x9e3779b9) | 0),
    );
    this.waits = emptyWaits(script, pickUp);
  }

  get servings(): number {
    return this.casts.length;
  }

  figuresWith(staffing: Staffing): Figures<Figure> {
    const { script, waits, targets, pickUp, servings } = this;
    const parts = servings > 1 && servings < FEW ? PARTS : 1;
    const key = staffing.join();
    const figures =
      this.known.get(key) ??
      together(
        this.casts.map((cast) => {
          this.onServing();
          serve(script, cast, staffing, this.limits, waits);
          return figuresOf(script, waits, targets, pickUp, parts);
        }),
      );
    this.known.set(key, figures);
    return figures;
  }

  /** What each client meets in the first serving. */
  waitsWith(staffing: Staffing): Waits {
    const waits = emptyWaits(this.script, this.pickUp);
    serve(this.script, this.casts[0], staffing, this.limits, waits);
    return waits;
  }

  /** The extra servers with which nearly every client finds one free, from the load of an unlimited pool. */
  extraForNoWait(staffing: Staffing): number {
    const { script } = this;
    const { measured, log, from } = script;
    const step = Math.ceil(measured.length / 5000);
    const moments = Float64Array.from(
      range(0, measured.length, step),
      (nth) => log.clients.arrival[measured[nth]] - from,
    );
    const busy = this.casts[0].map(({ arrival, service }) =>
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
        staffing[Math.min(halfHourOf(script, from + time), staffing.length - 1)],
    );
    return Math.ceil(quantile(lacking, NEARLY_ALL) ?? 0);
  }
}
