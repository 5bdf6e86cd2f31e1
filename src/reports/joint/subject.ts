import type { JointDistribution } from "../../engine/distributions";
import type { Size } from "../../engine/size";
import type { MethodName } from "../../engine/paper/methods";
import type { JointOptions } from "../../engine/solution";
import { crossCheck, type CrossCheck } from "../parts/cross-check";
import type { Solved } from "../parts/levels";

/** The two queues that a joint report is about. */
export interface Subject extends Solved {
  readonly options: JointOptions & {
    readonly level: number;
    readonly method: MethodName;
    readonly conditional: boolean;
  };
  readonly high: string;
  readonly low: string;
}

/** The distribution by the chosen method, compared with `direct` on the cells above `floor`. */
export function checkedJoint(
  { solution, options }: Subject,
  { rows, columns }: Size,
  digits: number,
  floor = 0,
): { joint: JointDistribution; check: CrossCheck } {
  const joint = solution.joint({ ...options, rows, columns });
  const check = crossCheck(options.method, digits);
  if (options.method === "direct") return { joint, check };
  const direct = solution.joint({ ...options, rows, columns, method: "direct" });
  forEachCell(joint, (value, l, m) => {
    const exact = direct.at(l, m);
    if (Math.max(value, exact) >= floor) check.compare(value, exact, () => `row ${l}, column ${m}`);
  });
  return { joint, check };
}

export function heldBy(joint: JointDistribution): number {
  let sum = 0;
  forEachCell(joint, (value) => (sum += value));
  return Math.min(sum, 1);
}

function forEachCell(
  joint: JointDistribution,
  visit: (value: number, l: number, m: number) => void,
): void {
  for (let m = 0; m < joint.columns; m++) {
    for (let l = 0; l < joint.rows; l++) visit(joint.at(l, m), l, m);
  }
}
