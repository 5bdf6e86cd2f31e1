import type { Problem } from "../../errors";
import type { Pictures } from "../../panel/protocol";
import type { jobs } from "./jobs";

export type JobName = keyof typeof jobs;
export type Input<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type Output<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;

export interface ToWorker {
  readonly job: JobName;
  readonly input: unknown;
  /** Shared memory, which the host sets to 1 to cancel the job. */
  readonly cancelled: Int32Array;
}

export type FromWorker =
  | { readonly type: "progress"; readonly fraction: number; readonly soFar?: Pictures }
  | { readonly type: "done"; readonly output: unknown }
  | { readonly type: "refused"; readonly problems: readonly Problem[] };
