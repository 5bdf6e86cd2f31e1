export { WaitlineError } from "./errors";
export { solve, staff, type StaffOptions } from "./library";
export { parseScenario } from "./scenario/parse";

export type { JointDistribution } from "./engine/paper/joint";
export type { MethodName } from "./engine/paper/methods";
export type { QueueDistribution } from "./engine/paper/queue";
export type { LevelSolution, Solution } from "./engine/solution";
export type { Staffing } from "./planning/staffing";
export type { WaitDistribution } from "./engine/paper/wait";
export type { FlatScenario, Scenario } from "./scenario/types";
