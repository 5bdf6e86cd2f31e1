import { checkWhole } from "../arguments";
import { UNCOVERED, type JointDistribution, type JointSizeOptions } from "../distributions";
import type { Size } from "../size";
import type { Admission } from "../erlang";
import { checkJointSize, tabulatedJoint } from "../tabulated";
import { chooseMethod } from "./methods";
import { modelOf, type Model } from "./model";
import { queueDistribution } from "./queue";

/** The rows and columns that leave out at most the probability `uncovered`. */
export function coveringSize(model: Model, admission: Admission, uncovered: number): Size {
  const lengths = (level: Model): number =>
    queueDistribution(level, admission).quantile(1 - uncovered / 2) + 1;
  return { rows: lengths(modelOf(0, model.rHi, model.rHi)), columns: lengths(model) };
}

export function jointDistribution(
  model: Model,
  admission: Admission,
  options: JointSizeOptions = {},
): JointDistribution {
  const method = chooseMethod(model, options);
  if (options.rows !== undefined) checkWhole("rows", options.rows, 1);
  if (options.columns !== undefined) checkWhole("columns", options.columns, 1);
  const { rows, columns } = method.affordableSize(
    coveringSize(model, admission, UNCOVERED),
    options,
  );
  checkJointSize({ rows, columns });

  const cells = method.joint({ rows, columns });
  return tabulatedJoint({ rows, columns }, 0, (high, low) => {
    const busy = admission.waits * cells[low * rows + high];
    return high + low === 0 ? Math.min(busy + admission.servedAtOnce, 1) : busy;
  });
}
