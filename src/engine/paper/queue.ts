import { checkLimit, limits } from "../../limits";
import { checkWhole } from "../arguments";
import {
  UNCOVERED,
  type QueueDistribution,
  type QueueTable,
  type TableOptions,
} from "../distributions";
import type { Admission } from "../erlang";
import { tableByTerms } from "../tabulated";
import { arrivalView, waitMoments } from "./arrival-view";
import { chooseMethod } from "./methods";
import { massOf } from "./mixture";
import type { Model } from "./model";
import { queueMixture } from "./pole-and-cut";

/** Of the model's low level, or of those among its clients who arrive at `rate`. */
export function queueDistribution(
  model: Model,
  admission: Admission,
  rate = model.rLo,
): QueueDistribution {
  const { waits, servedAtOnce } = admission;
  const mixture = queueMixture(model, rate);
  const view = arrivalView(mixture, admission);
  const wait = waitMoments(model, admission);
  const mean = rate * wait.mean;
  const whole = (n: number): number => {
    checkWhole("n", n);
    return n;
  };

  function quantile(p: number): number {
    const n = Math.max(Math.ceil(view.quantile(p)) - 1, 0);
    // Rounding can put the root on the wrong side of a whole number.
    if (n > 0 && view.cdf(n) >= p) return n - 1;
    return view.cdf(n + 1) >= p ? n : n + 1;
  }

  function table(options: TableOptions = {}): QueueTable {
    const method = chooseMethod(model, options);
    const covering = (): number => Math.floor(view.quantile(1 - UNCOVERED / 2)) + 1;
    const count = options.count ?? method.affordableCount(Math.min(covering(), limits.terms.most));
    checkWhole("count", count, 1);
    checkLimit(count, limits.terms, ["count"]);

    const pmf = method.marginal(count);
    const tail = new Float64Array(count);
    // Summed from the far end, a small tail keeps its digits. 1 − cdf would lose them.
    let beyond = view.tail(count);
    for (let n = count - 1; n >= 0; n--) {
      tail[n] = beyond;
      pmf[n] *= waits;
      beyond += pmf[n];
    }
    pmf[0] = Math.min(pmf[0] + servedAtOnce, 1);
    return { pmf, tail };
  }

  const terms = {
    pmf: (n: number) => (whole(n) === 0 ? view.cdf(1) : waits * massOf(mixture, n)),
    cdf: (n: number) => view.cdf(whole(n) + 1),
    tail: (n: number) => view.tail(whole(n) + 1),
    quantile,
    resolution: 0,
  };
  return {
    ...terms,
    // The paper's methods are for the whole of the low level.
    table: rate === model.rLo ? table : (options) => tableByTerms(terms, options),
    mean,
    variance: mean + rate ** 2 * wait.variance,
  };
}
