// What the user calls a server, from a value such as "6 doctors" or "8 phone lines on shift".

import type { Noun } from "../../sentence";
import type { Typed } from "../types";
import { ROUGHLY } from "./count";
import { SERVER_NAMES } from "./names";
import { takeWhole } from "./number";
import { Phrase, words } from "./phrase";

/** Words that end a name, and begin to say where or when. */
const AFTER_NAME = words("on in at per a an each for with from across who that which");
const JOINING = words("and & or /");
const GROUPS = words("staff personnel crew");
const NOT_NOUNS = /^(total|only|online|free|busy|open|active|idle|now|today|.+(ing|ed|able|time))$/;

/** The endings of a singular and of its plural. The first that fits is used. */
const ENDINGS: readonly (readonly [stem: RegExp, one: string, many: string])[] = [
  [/^fte$/, "", ""],
  [/^$|sales$/, "person", "people"],
  [/(?<!hu)$/, "man", "men"],
  [/wi$|kni$/, "fe", "ves"],
  [/(cach|nich|rooki|techi|cabbi|caddi)e$/, "", "s"],
  [/[^aeiou]$/, "y", "ies"],
  [/(ch|sh|x|ss|^bus|minibus)$/, "", "es"],
  [/[^s]$/, "", "s"],
];

/** Takes a valid number of servers. It has no answer where a name is missing or unclear. */
export function readServerName(value: Typed): Noun | undefined {
  const phrase = new Phrase(value);
  phrase.takeAll(ROUGHLY);
  const count = takeWhole(phrase, 1);
  phrase.take("members of");
  const rest = phrase.tokens.slice(phrase.position);
  // As in "6 agents answering calls".
  const isVerb = (i: number): boolean =>
    i > 0 && rest[i].text.endsWith("ing") && isHead(rest[i - 1].text, count);
  const end = rest.findIndex(
    ({ written, opens }, i) => opens || AFTER_NAME.has(written) || isVerb(i),
  );
  const name = end < 0 ? rest : rest.slice(0, end);
  // "Doctors and nurses" have no singular.
  if (name.some(({ text }) => JOINING.has(text))) return undefined;

  const head = name.findLastIndex(({ text }) => isHead(text, count));
  if (head < 0) return undefined;
  const before = name
    .slice(0, head)
    .map(({ written }, i) => written + (name[i + 1].joined ? "" : " "))
    .join("");
  const { text, written } = name[head];
  if (GROUPS.has(text)) return { one: `member of ${before}${written}`, many: before + written };
  const { one, many } = fromPlural(written) ?? fromSingular(written);
  return { one: before + one, many: before + many };
}

/** Whether a word can be the noun itself, unlike "available" in "6 agents available". */
function isHead(word: string, count: number): boolean {
  if (SERVER_NAMES.has(word) || GROUPS.has(word)) return true;
  if (!/^\p{L}[\p{L}\p{M}-]+$/u.test(word)) return false;
  return count === 1 ? !NOT_NOUNS.test(word) : fromPlural(word) !== undefined;
}

function fromPlural(word: string): Noun | undefined {
  const one = /^bus$/i.test(word) ? undefined : swapEnding(word, 2, 1);
  return one === undefined ? undefined : { one, many: word };
}

function fromSingular(word: string): Noun {
  return { one: word, many: swapEnding(word, 1, 2) ?? word };
}

function swapEnding(word: string, from: 1 | 2, to: 1 | 2): string | undefined {
  for (const rule of ENDINGS) {
    const stem = word.slice(0, word.length - rule[from].length);
    if (!word.toLowerCase().endsWith(rule[from]) || !rule[0].test(stem.toLowerCase())) continue;
    return stem + rule[to];
  }
  return undefined;
}
