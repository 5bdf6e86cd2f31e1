import type { JointDistribution, Size } from "../../engine/distributions";
import type { Admission } from "../../engine/erlang";
import { jointDistribution } from "../../engine/paper/joint";
import type { MethodName, MethodOptions } from "../../engine/paper/methods";
import type { Model } from "../../engine/paper/model";
import { crossCheck, type CrossCheck } from "../parts/cross-check";

/** The two queues that a joint report is about. */
export interface Subject {
  readonly model: Model;
  readonly admission: Admission;
  readonly options: MethodOptions & { readonly method: MethodName; readonly conditional: boolean };
  readonly high: string;
  readonly low: string;
}

/** The distribution by the chosen method, compared with `direct` on the cells above `floor`. */
export function checkedJoint(
  { model, admission, options }: Subject,
  { rows, columns }: Size,
  digits: number,
  floor = 0,
): { joint: JointDistribution; check: CrossCheck } {
  const joint = jointDistribution(model, admission, { ...options, rows, columns });
  const check = crossCheck(options.method, digits);
  if (options.method === "direct") return { joint, check };
  const direct = jointDistribution(model, admission, { rows, columns });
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
