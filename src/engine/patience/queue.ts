import type { QueueDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { addPoisson, poissonReach } from "../poisson";
import { tabulatedQueue } from "../tabulated";
import { NEGLIGIBLE, RESOLUTION, stay } from "./model";
import type { OfferedWait } from "./offered-wait";
import { meanWaitOf } from "./wait";

/** A term this small is lost even among a hundred thousand others. */
export const LEAST_TERM = NEGLIGIBLE * 1e-5;

/** While every server is busy, the queue is Poisson with mean l m(V), mixed over V. */
export function busyQueue(offered: OfferedWait): Float64Array {
  const { model, endless, width } = offered;
  const steps = offered.stepsUpTo();
  const meanAt = (x: number): number => model.l * stay(model, x);
  const pmf = new Float64Array(poissonReach(meanAt(endless > 0 ? Infinity : steps * width)));
  if (endless > 0) addPoisson(pmf, meanAt(Infinity), endless, LEAST_TERM);
  for (let step = steps - 1; step >= 0; step--) {
    offered.forEachNode(step, (x, mass) => addPoisson(pmf, meanAt(x), mass, LEAST_TERM));
  }
  return pmf;
}

export function queueDistribution(
  offered: OfferedWait,
  whileBusy: Float64Array,
  { waits, servedAtOnce }: Admission,
): QueueDistribution {
  const pmf = whileBusy.map((chance) => waits * chance);
  pmf[0] += servedAtOnce;
  const mean = waits * offered.model.l * meanWaitOf(offered);
  return tabulatedQueue(pmf, { mean, resolution: RESOLUTION * waits, beyond: 0 });
}
