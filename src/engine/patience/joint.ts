import { checkLimit, limits } from "../../limits";
import type { JointDistribution } from "../distributions";
import type { Admission } from "../erlang";
import { GAUSS } from "../offered/gauss-legendre";
import { LEAST_TERM, RESOLUTION } from "../offered/precision";
import { meanStay } from "../offered/stay";
import { addPoisson, poissonReach } from "../poisson";
import type { Size } from "../size";
import { tabulatedJoint } from "../tabulated";
import { march, choosePace, TERMS, type Step } from "./march";
import type { MarchedWait } from "./marched-wait";
import { highQueue, type Model } from "./model";

/** The rows of the high queue that leave out at most the probability `uncovered`. */
export function coveringRows(model: Model, { waits }: Admission, uncovered: number): number {
  const chances = highQueue(model);
  let rows = chances.length;
  for (let left = 0; rows > 1 && waits * (left += chances[rows - 1]) <= uncovered;) rows--;
  return rows;
}

export function jointDistribution(
  offered: MarchedWait,
  { waits, servedAtOnce }: Admission,
  size: Size,
): JointDistribution {
  const rows = Math.min(size.rows, offered.model.H + 1);
  const cells = busyCells(offered, { rows, columns: size.columns });
  return tabulatedJoint(size, RESOLUTION * waits, (high, low) => {
    const busy = high < rows ? waits * cells[high * size.columns + low] : 0;
    return high + low === 0 ? Math.min(busy + servedAtOnce, 1) : busy;
  });
}

/** ∫ g_h(x) Poisson(n; l m(x)) dx, a row at a time. */
function busyCells(offered: MarchedWait, { rows, columns }: Size): Float64Array {
  const { model, means, late } = offered;
  checkLimit(estimateWork(offered, { rows, columns }), limits.patienceJointWork, ["rows"]);
  const cells = new Float64Array(rows * columns);
  const chances = new Float64Array(columns);

  function add(x: number, masses: () => Float64Array, most: number): void {
    const [from, to] = addPoisson(chances, model.l * meanStay(model.t, x), 1, LEAST_TERM / most);
    if (from === to) return;
    masses().forEach((mass, h) => {
      if (h >= rows || mass < LEAST_TERM) return;
      for (let n = from; n < to; n++) cells[h * columns + n] += mass * chances[n];
    });
    chances.fill(0, from, to);
  }

  if (!means) {
    add(Infinity, () => highQueue(model), 1);
    return cells;
  }
  const steps = march(model, means, rows);
  for (let step = 0; ; step++) {
    const { done, value } = steps.next();
    if (done) {
      if (late > 0) add(Infinity, () => value, late);
      return cells;
    }
    offered.forEachNode(step, (x, mass, node) =>
      add(x, () => massesAt(model, value, GAUSS[node]), mass),
    );
  }
}

function massesAt(model: Model, { parts }: Step, { z, weight }: (typeof GAUSS)[0]): Float64Array {
  const { q, width } = choosePace(model);
  const masses = new Float64Array(parts[0].length);
  let power = weight * width * Math.exp(-q * width * z);
  for (const terms of parts) {
    for (let h = 0; h < masses.length; h++) masses[h] += power * terms[h];
    power *= z;
  }
  return masses;
}

function estimateWork(offered: MarchedWait, { rows, columns }: Size): number {
  const touched = Math.min(columns, 2 * (poissonReach(columns) - columns));
  return offered.countPanels() * GAUSS.length * rows * (TERMS + touched);
}
