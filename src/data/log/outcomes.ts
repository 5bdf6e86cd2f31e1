import { keyOf, wordsOf, type Column } from "../column";

/**
 * What an outcome says of a client. One who was `cancelled` left only if service had not begun. A
 * `void` row was never a client, and an `unknown` outcome is in words that we do not know.
 */
export type Fate = "served" | "left" | "cancelled" | "queued" | "running" | "void" | "unknown";

const anyOf = (list: string): RegExp => new RegExp(`\\b(${list.replaceAll(", ", "|")})\\b`);

const LEFT = anyOf(
  "abandon[a-z]*, aband, hang( ?up)?, hung( up)?, gave up, left, lwbs, did not wait, dnw, reneged?, " +
    "missed, lost, dropped, unanswered, no answer, not answered, nao atendid[ao], no atendid[ao], " +
    "perdid[ao], desist[a-z]*, aufgelegt, verpasst",
);
const PLAINLY_LEFT = anyOf("abandon[a-z]*, gave up, lwbs, left without, did not wait, reneged?");
/** Those who had been served by the time that they left. */
const AFTER_SERVICE = anyOf(
  "on hold, ama, against, own risk, after (treatment|service|answer), not abandoned",
);
/** These say who ended a call, whether or not it had been answered. */
const ENDED_BY = /\b(caller|customer|client|agent) (hang ?up|hung up|disconnect(ed)?)\b/;
const SERVED = anyOf(
  "answered, handled, completed?, success[a-z]*, done, served, agent, ok, atendid[ao]",
);
const CANCELLED = anyOf(
  "cancel+ed, cancel, cancelad[ao], aborted, abgebrochen, timed out, expired",
);
const QUEUED = /^(pending|queued|waiting)$/;
const RUNNING = anyOf("running, in progress");
const VOID = anyOf("phantom, skipped");

const YES = /^(y|yes|true|1|sim|ja|si|oui)$/;
const NO = /^(n|no|false|0|nao|nein|non)$/;

export interface Outcomes {
  fateOf(cell: string): Fate;
  /** The words that were taken for leaving. A guess gives only our own, never a cell's others. */
  readonly leaving: ReadonlySet<string>;
  /** Those of them that mean leaving only for a client who had not started. */
  readonly cancelling: ReadonlySet<string>;
  /** Those of the user's values that no row had. */
  unseen(): string[];
}

/** Whether a cell says that a client gave up, in words that mean nothing else. "Lost" may be a card. */
export function plainlySaysLeft(cell: string): boolean {
  return PLAINLY_LEFT.test(wordsOf(cell));
}

/** `left` is the user's list of the outcomes that mean leaving. Without it, they are guessed. */
export function outcomesOf(
  column: Column | undefined,
  left: readonly string[] | undefined,
): Outcomes {
  const known = new Map<string, Fate>();
  const [leaving, cancelling] = [new Set<string>(), new Set<string>()];
  const flag = LEFT.test(column?.words ?? "")
    ? YES
    : /answered|served|atendid|handled/.test(column?.words ?? "")
      ? NO
      : undefined;

  function leavingWord(cell: string, words: string): string | undefined {
    // Slurm writes "CANCELLED by 1234".
    if (left) return left.find((value) => keyOf(value) === keyOf(cell.replace(/ by \d+\s*$/, "")));
    if (flag?.test(words)) return words;
    if (ENDED_BY.test(words)) return ENDED_BY.exec(words)?.[0];
    return (
      (AFTER_SERVICE.test(words) ? undefined : LEFT.exec(words)?.[0]) ?? CANCELLED.exec(words)?.[0]
    );
  }

  function judge(cell: string): Fate {
    const words = wordsOf(cell);
    const word = leavingWord(cell, words);
    if (word === undefined) {
      if (VOID.test(words)) return "void";
      if (QUEUED.test(words) || RUNNING.test(words)) {
        return QUEUED.test(words) ? "queued" : "running";
      }
      return left || flag || SERVED.test(words) ? "served" : "unknown";
    }
    leaving.add(word);
    if (!CANCELLED.test(words) && (left || !ENDED_BY.test(words))) return "left";
    cancelling.add(word);
    return "cancelled";
  }

  return {
    leaving,
    cancelling,
    unseen: () => (left ?? []).filter((value) => !leaving.has(value)),
    fateOf(cell) {
      let fate = known.get(cell);
      if (fate === undefined) {
        fate = judge(cell);
        if (known.size < 10_000) known.set(cell, fate);
      }
      return fate;
    },
  };
}
