import { totalOffered, type Level, type Target, type Workload } from "../engine/pool";
import { serviceQuantile } from "../engine/service";
import { refuse } from "../errors";
import { obstacleTo } from "./targets";

export interface Obstacle {
  readonly level: number;
  readonly target: Target;
  readonly reason: string;
}

/** A workload, with whether its times are seconds. */
type Timed = Workload & { readonly timeUnit?: string };

/** The targets that no number of servers meets, each with a sentence that says why. */
export function obstaclesIn({ levels, timeUnit }: Timed): Obstacle[] {
  const isIdle = totalOffered(levels) === 0;
  const unit = timeUnit === "seconds" ? " s" : "";
  return levels.flatMap((level, index) =>
    level.targets.flatMap((target) => {
      const obstacle = obstacleTo(target, level);
      if (!obstacle || (isIdle && obstacle === "chance")) return [];
      const reason =
        obstacle === "chance" ? byChance(target, level) : byService(target, level, unit);
      return [{ level: index, target, reason }];
    }),
  );
}

export function refuseObstacles(workload: Timed): void {
  const first = obstaclesIn(workload).at(0);
  if (first) refuse(first.reason, ["levels", first.level, "target"]);
}

function byChance({ kind }: Target, { name }: Level): string {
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
