import { attempt, WaitlineError } from "../../errors";
import { limits } from "../../limits";
import { readDuration } from "./duration";
import { takePeriod } from "./period";
import { Phrase } from "./phrase";

export type ServiceKey = "serviceTime" | "serviceRate";

/** Which key a text belongs under, where one field takes either. A bare number keeps `present`. */
export function serviceKeyOf(text: string, present: ServiceKey = "serviceTime"): ServiceKey {
  if (text.trim() === "" || text.length > limits.characters.most) return present;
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
