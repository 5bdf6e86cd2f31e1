import type { Pictures } from "../../panel/protocol";

/** A job calls this as it goes. It throws if the job has been cancelled. */
export type Progress = (fraction: number, soFar?: () => Pictures) => void;

export class Cancelled extends Error {}
