import type { QueueDistribution } from "../../engine/distributions";
import { isLimited, levelsAt, targetsAt, type LevelIndex, type Pool } from "../../engine/pool";
import { solvedAt, type ViewOptions } from "../../engine/solution";
import {
  joined,
  say,
  SERVER,
  SERVERS,
  type Kind,
  type Quantity,
  type Sentence,
} from "../../sentence";
import { isNameless } from "../parts/level-names";
import { blocked } from "../parts/levels";
import { cellOf, reading } from "../parts/readings";
import { roomAt } from "../parts/room";
import { describeRange } from "../parts/selection";
import { waitsWhenAllBusy } from "../parts/serving";
import type { ShownLevel } from "../parts/stable-levels";

interface Figures {
  readonly mean: Quantity;
  readonly p99: Quantity;
  /** For the total: how often it is longer than each of its targets allows. */
  readonly over?: readonly { readonly length: number; readonly share: Quantity }[];
}

export function readFigures({ pool, solution, index }: ShownLevel, view: ViewOptions): Figures {
  const read = (kind: Kind, of: (queue: QueueDistribution) => number): Quantity =>
    reading(solution, kind, (each) => of(solvedAt(each, index).queue(view)));
  const figures = {
    mean: read("number", (queue) => queue.mean),
    p99: read("count", (queue) => queue.quantile(0.99)),
  };
  if (index !== "total") return figures;
  const lengths = targetsAt(pool, index).flatMap((each) =>
    each.kind === "queue" ? each.length : [],
  );
  const over = [...new Set(lengths)]
    .map((length) => ({ length, share: read("share", (queue) => queue.tail(length)) }))
    .filter(({ share }) => cellOf(share));
  return { ...figures, over };
}

/** For one level in each variant. */
export function rangeHeadline(levels: readonly ShownLevel[], view: ViewOptions): Sentence {
  const range = describeRange(levels, (level) => readFigures(level, view).mean);
  if (!range) return say`Clients waited too rarely to measure the queue.`;
  return say`${view.conditional ? "While an arrival would have to wait, the" : "The"} mean number waiting is ${range}.`;
}

export function headlineOf(level: ShownLevel, view: ViewOptions): Sentence {
  const { pool, name, index } = level;
  const queue = isNameless(pool) ? "queue" : `${index === "total" ? index : name} queue`;
  const blocking = levelsAt(pool, index).some(isLimited)
    ? say` Of all its arrivals, ${blocked(level, index)} are blocked.`
    : "";
  if (roomAt(pool, index) === 0) {
    return say`The ${queue} is always empty, since it has a limit of 0.${blocking}`;
  }
  const { mean, p99, over = [] } = readFigures(level, view);
  if (!cellOf(mean) || !cellOf(p99)) {
    const cause = waitsWhenAllBusy(pool) ? say`The ${SERVERS} were all busy` : "Clients waited";
    return say`${cause} too rarely to measure the ${queue}.`;
  }
  const opening = view.conditional ? say`While ${conditionAt(pool, index)}, the` : "The";
  const time = view.conditional ? "that time" : "the time";
  const tails = over.map(
    ({ length, share }) => say` More than ${length} are waiting for ${share} of ${time}.`,
  );
  return say`${opening} ${queue} holds ${mean} clients on average, and at most ${p99} for 99% of the time.${joined(tails, "")}${blocking}`;
}

/** The time that the conditional view counts. */
function conditionAt(pool: Pool, index: LevelIndex): Sentence {
  if (waitsWhenAllBusy(pool)) return say`every ${SERVER} is busy`;
  return say`an arrival of ${index === "total" ? "some" : "its"} level would have to wait`;
}
