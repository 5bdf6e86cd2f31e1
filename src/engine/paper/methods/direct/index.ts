import type { Method } from "../method";
import { joint, jointWork } from "./joint";
import { marginal } from "./marginal";

/** The paper's pole and cut by recurrences of positive terms, in constant time a value. */
export const direct: Method = {
  marginal,
  joint,
  marginalWork: (_, count) => 10 * count,
  jointWork,
};
