import {
  indicesOf,
  levelsAt,
  targetsAt,
  totalOffered,
  type Level,
  type LevelIndex,
  type Target,
  type Workload,
} from "../engine/pool";
import { serviceQuantile } from "../engine/service";
import { refuse } from "../errors";
import { obstacleTo } from "./targets";

export interface Obstacle {
  readonly level: LevelIndex;
  readonly target: Target;
  readonly reason: string;
}

/** A workload, with whether its times are seconds. */
type Timed = Workload & { readonly timeUnit?: string };

/** The targets that no number of servers meets, each with a sentence that says why. */
export function obstaclesIn(workload: Timed): Obstacle[] {
  const isIdle = totalOffered(workload.levels) === 0;
  const unit = workload.timeUnit === "seconds" ? " s" : "";
  return indicesOf(workload).flatMap((level) =>
    targetsAt(workload, level).flatMap((target) => {
      const obstacle = obstacleTo(target, levelsAt(workload, level));
      if (!obstacle || (isIdle && obstacle === "chance")) return [];
      const name = level === "total" ? "all levels together" : workload.levels[level].name;
      const reason =
        obstacle === "chance"
          ? byChance(target, name)
          : level === "total"
            ? `No number of servers meets the response target of ${name}: the service alone takes too long.`
            : byService(target, workload.levels[level], unit);
      return [{ level, target, reason }];
    }),
  );
}

export function refuseObstacles(workload: Timed): void {
  const first = obstaclesIn(workload).at(0);
  if (!first) return;
  refuse(first.reason, first.level === "total" ? ["target"] : ["levels", first.level, "target"]);
}

function byChance({ kind }: Target, name: string): string {
  const [goal, fate] = {
    share: ["100%", "wait longer. Ask for 99.9%, say"],
    mean: ["no wait", "wait. Allow some time"],
    blocked: ["nobody blocked", "find the queue full. Ask for 0.1%, say"],
    queue: ["100%", "make the queue longer. Ask for 99.9%, say"],
    meanQueue: ["no queue", "wait. Allow a short queue"],
    abandon: ["nobody leaving", "wait, and some of those leave. Ask for 0.1%, say"],
  }[kind];
  return (
    `No number of servers meets a target of ${goal} for ${name}: ` +
    `arrivals are random, so a few always ${fate}.`
  );
}

function byService(target: Target, level: Level, unit: string): string {
  const brief = (value: number, digits: number): number => Number(value.toPrecision(digits));
  const [measure, floor] =
    target.kind === "share"
      ? [`p${brief(100 * target.share, 9)}`, serviceQuantile(level, target.share)]
      : ["mean", level.serviceTime];
  return (
    `No number of servers meets the response target of ${level.name}: the service alone has a ` +
    `${measure} of ${brief(floor, floor < 100 ? 3 : 4)}${unit}, so its ${measure} response cannot go below that. ` +
    "Shorten the service, or allow more time."
  );
}
