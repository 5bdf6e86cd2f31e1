export { WaitlineError } from "./errors";
export { solve, staff, type StaffOptions } from "./library";
export { parseScenario } from "./scenario/parse";

export type { JointDistribution } from "./engine/joint";
export type { MethodName } from "./engine/methods";
export type { QueueDistribution } from "./engine/queue";
export type { LevelSolution, Solution } from "./engine/solution";
export type { Staffing } from "./engine/staffing";
export type { WaitDistribution } from "./engine/wait";
export type { FlatScenario, Scenario } from "./scenario/types";
