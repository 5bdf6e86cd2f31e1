export { WaitlineError } from "../errors";
export { solve, staff, type SolveOptions, type StaffOptions } from "./solve";
export { parseScenario } from "../scenario/parse";

export type { JointDistribution } from "../engine/distributions";
export type { MethodName } from "../engine/paper/methods";
export type { QueueDistribution } from "../engine/distributions";
export type { LevelSolution, Solution } from "./solution";
export type { Staffing } from "../planning/staffing";
export type { WaitDistribution } from "../engine/distributions";
export type { FlatScenario, Scenario } from "../scenario/types";
