import { wordsOf } from "../column";

/** Words for a priority, highest first. */
const RANKS = [
  "resuscitation immediate blocker red",
  "critical emergency emergent highest platinum vip orange",
  "urgent gold premium priority express yellow",
  "high major silver alta hoch",
  "medium normal standard regular default moderate bronze green media mittel",
  "low minor basic less blue baixa baja niedrig",
  "lowest trivial non batch bulk background",
].map((words) => words.split(" "));

/** Where a level's name puts it among the others, from 0, if it does. */
export function rankOf(name: string): number | undefined {
  const words = wordsOf(name).split(" ");
  // "Low priority" is low, and "non urgent" is not urgent.
  const telling = words.length > 1 ? words.filter((word) => word !== "priority") : words;
  const rank = RANKS.findLastIndex((rank) => rank.some((word) => telling.includes(word)));
  return rank < 0 ? undefined : rank;
}

/** The number in a name such as "2", "P1" or "Tier 3". */
export function numberIn(name: string): number | undefined {
  const match = /^\p{L}*[\s_-]?(-?\d{1,4})\b/u.exec(name);
  return match ? Number(match[1]) : undefined;
}
