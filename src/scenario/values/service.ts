import { attempt, WaitlineError } from "../../errors";
import { limits } from "../../limits";
import { readDuration } from "./duration";
import { namesPercentile } from "./percentiles";
import { takePeriod } from "./period";
import { Phrase } from "./phrase";

export type ServiceKey = "serviceTime" | "serviceRate";

/** "5/10 min" is more likely a rate than a fraction, unlike "1/10 s", "2/3 h" and "3/4 h". */
const COUNT_PER_TIME = /^\s*(?!1 ?\/|2 ?\/ ?3\D|3 ?\/ ?4\D)\d+ ?\/ ?\d+ ?[a-z]+\s*$/i;

/** Which key a text belongs under, where one field takes either. A bare number keeps `present`. */
export function serviceKeyOf(text: string, present: ServiceKey = "serviceTime"): ServiceKey {
  if (text.trim() === "" || text.length > limits.characters.most) return present;
  if (namesPercentile(text)) return "serviceTime";
  if (COUNT_PER_TIME.test(text)) return "serviceRate";
  const time = attempt(() => readDuration(text));
  if (!(time instanceof WaitlineError)) return time.bare ? present : "serviceTime";
  // Even a faulty rate has a period, and should get a rate's message.
  const phrase = new Phrase(text);
  for (; !phrase.done; phrase.skip()) {
    if (attempt(() => takePeriod(phrase)) !== undefined) return "serviceRate";
  }
  return phrase.tokens.every(({ kind }) => kind === "number" || kind === "sign")
    ? present
    : "serviceTime";
}
