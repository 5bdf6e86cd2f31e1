// The option target: targets with semicolons between them. One that starts with a level's name and a
// colon is that level's own, and replaces the others for it.

import * as z from "zod";
import { keyOf } from "../../data/column";
import type { Target } from "../../engine/pool";
import { leadProblems, refuse } from "../../errors";
import type { Targets } from "../../fitting/replay/run";
import { suggestion } from "../../scenario/fields";
import { readTargets, unclearLoss } from "../../scenario/values/target";
import { key, option, quoted, say } from "../../sentence";
import type { Option } from "../parts/options";

export const target: Option<string | undefined> = {
  control: {
    input: "text",
    label: "Target",
    help: "the target of every level, such as 90% within 1 min, or of each, such as high: 95% within 20 s; low: 80% within 5 min",
  },
  schema: z
    .union([z.string(), z.array(z.string()).transform((list) => list.join("; "))], {
      error: "must be a target, such as 90% within 1 min.",
    })
    .optional(),
};

export function targetsFor(
  levels: readonly string[],
  { target: typed = "", queueLimit = Infinity }: { target?: string; queueLimit?: number },
): Targets {
  // A comma parts two targets too, where a name follows it.
  const parts = typed.split(/;|,\s+(?=[^,;:]+:\s)/).filter((part) => part.trim() !== "");
  const read = parts.map((part) => {
    const [, name, rest] = /^(.*):\s(.*)$/s.exec(part.trim()) ?? [];
    return rest
      ? { level: levelNamed(levels, name), targets: readOne(rest, queueLimit) }
      : { level: undefined, targets: readOne(part, queueLimit) };
  });
  const of = (level: number | undefined): Target[] =>
    read.filter((each) => each.level === level).flatMap(({ targets }) => targets);
  return levels.map((_, k) => (of(k).length > 0 ? of(k) : of(undefined)));
}

function levelNamed(levels: readonly string[], name: string): number {
  const level = levels.findIndex((each) =>
    [each, `level ${each}`].some((form) => keyOf(form) === keyOf(name)),
  );
  return level >= 0
    ? level
    : refuse(
        say`${key("target")}: the log has no level ${quoted(name)}. ${suggestion(name, levels)}`,
        ["target"],
      );
}

function readOne(text: string, queueLimit: number): Target[] {
  const read = (): Target[] =>
    readTargets(text.trim()).map((each) => {
      if (each.kind === "blocked" && queueLimit === Infinity) {
        refuse(
          say`is always met, since nobody is blocked unless the queue has a limit. Set ${option("queueLimit")}.`,
        );
      }
      // With no queue, the only way to be lost is to be blocked.
      if (each.lossWord && "share" in each && queueLimit === 0) {
        return { kind: "blocked", share: each.share };
      }
      if (each.lossWord && queueLimit < Infinity) refuse(unclearLoss(each.lossWord));
      if (!("time" in each)) return each;
      if (each.time.bare && each.time.value > 0) refuse("needs a unit for its time, such as 20 s.");
      return { ...each, time: each.time.value };
    });
  return leadProblems(read, say`${key("target")} ${quoted(text.trim())} `, ["target"]);
}
