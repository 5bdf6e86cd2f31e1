// What is counted may have any name, so a multiplier that no grammar reads could pass for one.

import { distance } from "fastest-levenshtein";
import { refuse } from "../../errors";
import { quoted, say } from "../../sentence";
import { isNumberWord } from "./count";
import { words, type Phrase } from "./phrase";

/** Abbreviations, and misspellings by two letters, follow from these. */
const COMMON = [...words("thousand million milliard billion trillion tausend")];
/** Without accents. These may be misspelt by one letter. */
const OTHERS = [
  ...words(`hundred hundert honderd millionen milliarden duizend miljoen miljard millone milhoe
    bilhoe milioni miliardi migliaia milionow miliardow milyon milyar tysiecy dutzend douzaine
    centaine тысяч миллион миллиард`),
];
/** Too short to tell a misspelling from another word. */
const SHORT =
  words(`lac lak lakh lahk laksh lakhh laakh lack cr crore cror croer karod koti dz doz dzn dozen dozan dozn
  duzen docena duzia th tn bns mns kk ks hund hnd hndrd mils mio mia mille mila millier milhao bilhao mega
  tusen tusind tuhat ezer tys tis tisic ribu juta hazar hazaar nghin ngan trieu cien ciento cento
  myriad тыс млн млрд`);
/** Multipliers only where they are the whole name, and not in "5 bill payments". */
const ALSO_NAMES = words("bill bio bin arab cent gig meg man wan mi bi md mds ty hun tri");
/** Names that are merely spelt like a multiplier. */
const NAMES = words(
  "mission minion billing milling bullion billiard mallard militia mills mild balloon tend toad",
);
const STEMS = /^(thous|hundr|(m|b|tr|quadr)il+[ijy](o[no]|ard))/;
const OTHER_SCRIPTS =
  /^[十百千万萬億亿兆천만억]|^(लाख|करोड|हज|ألف|الف|آلاف|مليون|مليار|אלף|מיליון|χιλι|εκατ)/u;
/** Words that start a period, such as "per", "daily" and "rps". */
const AFTER_NAME = /^(per|an?|in|over|every|each|.+ly|.?p[smhdw]?)$/;
const EXPONENT = /^e[369]$/;

/** Refuses the next word of what a count is of, if it may multiply that count. */
export function refuseMultiplier(phrase: Phrase): void {
  const [before, token] = [phrase.peek(-1), phrase.peek()];
  if (token?.kind !== "word") return;
  const isFirst = before?.kind === "number" || isNumberWord(before?.text ?? "");
  const isLast = phrase.peek(1)?.kind !== "word" || AFTER_NAME.test(phrase.next(1));
  // Two capitals are initials, as in "5 MI patients" and "12 MDs".
  if (/^[A-Z]{2}s?$/.test(token.written) && !SHORT.has(token.text)) return;
  const word = token.text.split(/[-'’]/)[0];
  const isSuspect = ALSO_NAMES.has(word)
    ? isFirst && word === token.text && isLast
    : (isMultiplier(word) || EXPONENT.test(word + phrase.next(1))) && (isFirst || isLast);
  if (isSuspect) {
    refuse(
      say`is unclear at ${quoted(token.written)}, which may multiply the number. Write the number in digits, or with k or M, like 5k.`,
    );
  }
}

function isMultiplier(written: string): boolean {
  if (OTHER_SCRIPTS.test(written)) return true;
  const word = written.normalize("NFD").replace(/\p{M}/gu, "");
  const singular = word.replace(/s$/, "");
  if (NAMES.has(word) || NAMES.has(singular)) return false;
  if (STEMS.test(word) || SHORT.has(word) || (singular.length > 2 && SHORT.has(singular))) {
    return true;
  }
  return (
    COMMON.some((full) => abbreviates(singular, full) || misspells(singular, full, 2)) ||
    OTHERS.some((full) => misspells(singular, full, 1))
  );
}

/** By its start, as "thou" does, by its consonants, as "tsd" does, or by its ends, as "miln" does. */
function abbreviates(word: string, full: string): boolean {
  if (word.length < 3 || ALSO_NAMES.has(word) || !/^[a-z]+$/.test(word)) return false;
  const inOrder = `^${Array.from(word).join(".*")}`;
  if (!/[aeiouy]/.test(word)) return new RegExp(inOrder).test(full);
  return full.startsWith(word) || (word.length > 3 && new RegExp(`${inOrder}$`).test(full));
}

function misspells(word: string, full: string, slips: number): boolean {
  return word.length >= 5 && distance(word, full) <= (word[0] === full[0] ? slips : 1);
}
