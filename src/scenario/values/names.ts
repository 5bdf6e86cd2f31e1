import { isNumberWord, takeNumeral } from "./count";
import { refuseMultiplier } from "./multipliers";
import { wordings, words, type Phrase } from "./phrase";
import type { Token } from "./tokens";
import { isSpan, secondsIn } from "./units";

// People name what they count in any words: "calls", "A&E patients", "P1 tickets". So the names are
// an open list, and what is listed is the words that would change the number if they were dropped.

const QUANTITIES = words(`dozen dozens grand mil mm gross half halves quarter quarters twice times x
  pair pairs couple few several hundreds thousands tens percent pct plus minus less fewer more than
  max maximum minimum least most up per each every apiece erlang erlangs erl ccs kilo mega giga bit
  bits byte bytes kb mb gb tb kib mib gib tib doubled tripled halved`);
const PREFIXED =
  /^([kmg]|kilo|mega|giga)(req|op|msg|tx|pkt|call|job|event|bit|byte|visit|ticket|quer|trans)|^[km](user|hit|row|order|customer|message)|.illions?$/;

/** Harmless only before another name, as in "no shows" and "third party calls". */
const QUALIFIERS = words(`no non not or to over under above below except third double triple score
  hourly daily weekly monthly yearly annually`);

/** Words that narrow or shift what is said. */
const CONDITIONS = words(`excluding excl except without unless if when while during until after
  before from since between outside but not no or`);

const IDIOMS = wordings("&, one off, one time, one way, two way, x ray, x rays");

/** Words that a number follows as a label, as in "tier 2". */
const RANKS = words(`p sev severity tier level priority prio category cat class type band esi line
  phase stage grade zone`);

export const SERVER_NAMES = words(`server agent worker runner doctor nurse clinician physician gp
  operator advisor adviser rep person head fte engineer analyst technician teller cashier clerk bed
  pod node instance replica core cpu vcpu gpu thread process machine host container desk till line`);

/** Takes one word of a name, or a label such as "P1", "k8s" or "tier 2". */
export function takeName(phrase: Phrase): string | undefined {
  const token = phrase.peek();
  if (phrase.take(IDIOMS)) return token?.text;
  if (token?.kind !== "word") return undefined;
  return takeCode(phrase, token) ?? takeRank(phrase) ?? takeWord(phrase);
}

/** The same, for what a number counts. */
export function takeCountedName(phrase: Phrase, take = takeName): string | undefined {
  refuseMultiplier(phrase);
  return take(phrase);
}

/** The same, where a condition or a span of time would change the meaning too. */
export function takePlainName(phrase: Phrase): string | undefined {
  return isCondition(phrase.next()) || isSpan(phrase.next()) ? undefined : takeName(phrase);
}

export function isCondition(word: string): boolean {
  return CONDITIONS.has(word);
}

function takeRank(phrase: Phrase): string | undefined {
  return phrase.maybe(() => {
    const rank = phrase.skip();
    if (!RANKS.has(rank)) return undefined;
    phrase.take("-");
    return takeNumeral(phrase)?.length === 1 ? rank : undefined;
  });
}

function takeCode(phrase: Phrase, { text }: Token): string | undefined {
  const after = phrase.peek(1);
  if (after?.kind !== "number" || !after.joined) return undefined;
  if (after.opens && countsAgain(phrase)) return undefined;
  const hasMeaning = isQuantity(text) || QUALIFIERS.has(text) || isSpan(text);
  if (text.length === 1 ? text === "x" : hasMeaning) return undefined;
  let code = phrase.skip();
  while (phrase.peek()?.joined && phrase.peek()?.kind !== "sign") code += phrase.skip();
  // "P1/P2" is one name.
  const isPair = phrase.next() === "/" && phrase.next(1) === text;
  return isPair ? code + phrase.skip() + (takeName(phrase) ?? "") : code;
}

/** Whether a bracket after a name counts the same again, unlike that of "6 doctors (2 senior)". */
function countsAgain(phrase: Phrase): boolean {
  const [name, other] = [phrase.next(), phrase.next(2)];
  const isAlone = phrase.peek(1)?.closes === true || phrase.peek(2)?.joined === true;
  return isAlone || other === name || SERVER_NAMES.has(other.replace(/s$/, ""));
}

function takeWord(phrase: Phrase): string | undefined {
  return phrase.maybe(() => {
    const followsWord = phrase.peek(-1)?.kind === "word";
    const word = phrase.skip();
    // As in "follow up visits".
    if (word === "up") return followsWord && phrase.next() !== "to" ? word : undefined;
    if (secondsIn(word) || (word.length === 1 && word !== "r")) return undefined;
    // In "follow-up" or "x-ray" a short part means nothing by itself.
    const parts = word.split("-").filter((part) => part.length > 2 || part === word);
    if (parts.some(isQuantity)) return undefined;
    // "after-hours calls" are calls, but "agent-hours" are a time.
    const needsName = QUALIFIERS.has(word) || secondsIn(parts.at(-1) ?? "") !== undefined;
    return !needsName || phrase.sees(() => takeName(phrase)) ? word : undefined;
  });
}

function isQuantity(word: string): boolean {
  return QUANTITIES.has(word) || PREFIXED.test(word) || isNumberWord(word);
}
