import type { Replay, Size } from "../../fitting/replay";
import type { Targets } from "../../fitting/replay/run";
import * as measures from "../../planning/measures";
import type { Figure } from "../../planning/period/roster";
import {
  duration,
  joined,
  option,
  say,
  servers,
  share,
  type Kind,
  type Quantity,
  type Sentence,
} from "../../sentence";
import { fileName } from "../parts/inputs-line";
import { spokenName } from "../parts/level-names";
import { readingNotes, readingWarnings } from "../parts/log-notes";
import { leftOutNotes } from "../parts/file-options";
import { against, bounded, inWords, kindOf } from "../parts/targets";
import { warning, type Warning } from "../parts/warning";
import type { Answer, LevelVerdict } from "../report";

export const quantity = (kind: Kind, { value, margin }: Figure): Quantity => ({
  kind,
  value,
  margin,
});

const MEASURES = {
  meanWait: measures.meanTime("wait"),
  p90: measures.percentileTime("wait", 90),
  abandoned: measures.abandoned,
  blocked: measures.blocked,
};

/** A figure that a target may be about. */
export function figureIn(size: Size, key: keyof typeof MEASURES, targets: Targets): Quantity {
  return bounded(quantity(MEASURES[key].kind, size[key]), MEASURES[key], targets.flat());
}

export function levelNames({ trace }: Pick<Replay, "trace">): string[] {
  return trace.levels.map((level) => trace.log.levels[level]);
}

const ALL_HOURS = say`A target is judged over all hours together. The busiest hours may need more servers: to size for those, set ${option("hours")}.`;

export function answerOf(replay: Replay): Answer {
  const { reproduces, furthest = "meanWait", tried, targets } = replay;
  const trial = tried ? [trialOf(replay, tried)] : [];
  // With no target, the number that was asked for is the answer.
  const need = [needOf(replay), ...closureNotes(replay)];
  const found = targets.flat().length > 0 ? [...need, ...trial] : [...trial, ...need];
  const asItWas = say`With ${poolInWords(replay)}, ${inBoth(replay, reproduces ? "meanWait" : furthest)}.`;
  const [headline, ...details] =
    reproduces === undefined
      ? [...found, say`The log has no waits to check the replay against.`]
      : reproduces
        ? [...found, say`The replay reproduces the log. ${asItWas}`]
        : [say`The replay does not reproduce the log, so the rest is rough. ${asItWas}`, ...found];
  const hidesPeaks = targets.flat().length > 0 && replay.trace.shareOfDay === 1;
  return { headline, details: hidesPeaks ? [...details, ALL_HOURS] : details };
}

export function stateReplayed(
  { trace, rules }: Replay,
  file: string,
  hours: string | undefined,
): Sentence {
  const days = trace.days === 1 ? say`1 date` : say`${trace.days} dates`;
  const parts = [
    say`${trace.measured.length} clients on ${days}, from ${fileName(file)}`,
    hours !== undefined && [hours],
    rules.queueLimit < Infinity && say`a queue limit of ${rules.queueLimit}`,
    rules.timeout < Infinity && say`a time-out of ${duration(rules.timeout)}`,
  ];
  const given = parts.filter((part) => part !== false);
  return joined(given, ", ");
}

function trialOf({ targets, rules }: Replay, tried: Size): Sentence {
  const only = targets.flat().length === 1 ? targets.flat()[0] : undefined;
  const achieved = only
    ? say` It gives ${against(quantity(kindOf(only), tried.achieved.flat()[0]), only)} against the target.`
    : "";
  const blocked =
    rules.queueLimit < Infinity ? say`, with ${figureIn(tried, "blocked", targets)} blocked` : "";
  return say`With ${servers(tried.servers)}, the mean wait would have been ${figureIn(tried, "meanWait", targets)}, and 90% would have waited at most ${figureIn(tried, "p90", targets)}${blocked}.${achieved}`;
}

/** Up to this share of the clients is hardly anybody. */
const FEW = 0.05;

function hardlyAnybodyWaits({ waited, blocked }: Size): boolean {
  return waited.value + blocked.value <= FEW;
}

/** What the answer asserts beyond the facts and the table. */
export function answerClaims({ ample, closure }: Replay): object {
  return {
    hardlyAnybodyWaits: hardlyAnybodyWaits(ample),
    closure: closure ? { opening: closure.opening, share: closure.share } : null,
  };
}

function stillWaiting(replay: Replay): Sentence {
  const { waited, blocked } = replay.ample;
  const fates = [
    ...(waited.value > 0 ? [say`${quantity("share", waited)} would still have waited`] : []),
    ...(blocked.value > 0 ? [say`${quantity("share", blocked)} would have been blocked`] : []),
  ];
  return say`Even with ${sizeInWords(replay, replay.ample)}, ${joined(fates, ", and ")}.`;
}

/** Closed half hours belong to the answer where they can be why more servers do not help. */
function closureNotes({ closure, ample, needed, targets }: Replay): Sentence[] {
  const isUnmet = targets.flat().length > 0 && !needed;
  if (!closure || (hardlyAnybodyWaits(ample) && !isUnmet)) return [];
  const opening: Quantity = { kind: "clock", value: closure.opening };
  const when = closure.isOnlyOpening
    ? say`Nothing starts before ${opening}`
    : say`At times nothing starts, most often before ${opening}`;
  return [
    say`${when}, so ${share(closure.share)} of clients arrive while nobody is on duty. Closed half hours get no extra servers. To try a pool that never closes, give its size with ${option("servers")}.`,
  ];
}

function needOf(replay: Replay): Sentence {
  const { needed, ample, targets, closure } = replay;
  const isAmple = hardlyAnybodyWaits(ample);
  if (targets.flat().length === 0) {
    const most = isAmple
      ? say`With ${sizeInWords(replay, ample)}, hardly anybody would have waited.`
      : stillWaiting(replay);
    if (closure && !isAmple) return most;
    return say`${most} To find the fewest that you need, give a target: try ${option("target", "90% within 1 min")}.`;
  }
  if (!needed) {
    const none = closure
      ? say`No number of extra servers meets the target on this log.`
      : say`No number of servers meets the target on this log, since the pick-up or the service itself takes too long.`;
    const most = isAmple
      ? say`Hardly anybody would have queued with ${sizeInWords(replay, ample)}.`
      : stillWaiting(replay);
    return say`${none} ${most}`;
  }
  const all = targets.flatMap((own, k) =>
    own.map((target, nth) => ({ target, figure: needed.achieved[k][nth] })),
  );
  const [{ target, figure }] = all;
  const blocked =
    replay.rules.queueLimit < Infinity && (all.length > 1 || target.kind !== "blocked")
      ? say` With that, ${quantity("share", needed.blocked)} are blocked.`
      : "";
  const met =
    all.length > 1
      ? say`every target`
      : say`the target of ${inWords(target)} (it gives ${quantity(kindOf(target), figure)})`;
  return say`You need ${sizeInWords(replay, needed)} to meet ${met}.${blocked}`;
}

function sizeInWords({ staffing }: Replay, { servers: count, extra = 0 }: Size): Sentence {
  if (staffing.length === 1) return servers(count);
  if (extra === 0) return say`the servers that you had`;
  return say`${Math.abs(extra)} ${extra > 0 ? "more" : "fewer"} ${Math.abs(extra) === 1 ? "server" : "servers"} in every half hour`;
}

function poolInWords({ staffing, asItWas }: Replay): Sentence {
  return staffing.length === 1
    ? say`the ${servers(asItWas.servers)} inferred from the log`
    : say`the servers inferred for each half hour, up to ${asItWas.servers}`;
}

const FIGURES = {
  meanWait: ["the mean wait", "duration"],
  p90: ["the p90 wait", "duration"],
  waited: ["the share who waited", "share"],
  abandoned: ["the share who left", "share"],
} as const;

function inBoth({ asItWas, observed }: Replay, key: keyof typeof FIGURES): Sentence {
  const [name, kind] = FIGURES[key];
  return say`${name} is ${quantity(kind, asItWas[key])} in the replay, and was ${{ kind, value: observed[key] }} in the log`;
}

function comparison({ asItWas, observed }: Replay): Sentence {
  const pair = (kind: Kind, key: keyof typeof FIGURES): Sentence =>
    say`${quantity(kind, asItWas[key])} (${{ kind, value: observed[key] }} in the log)`;
  const left =
    observed.abandoned > 0 ? say` The share who left is ${pair("share", "abandoned")}.` : "";
  return say`With the pool as it was, the replay's mean wait is ${pair("duration", "meanWait")}, its p90 wait is ${pair("duration", "p90")}, and its share who waited is ${pair("share", "waited")}.${left}`;
}

export function verdictsOf({ reproduces }: Replay): LevelVerdict[] {
  if (reproduces === undefined) return [];
  const word = reproduces ? "Reproduces the log" : "Does not reproduce the log";
  return [{ name: "", verdict: reproduces ? "met" : "missed", word, details: [] }];
}

export function warningsOn(replay: Replay): Warning[] {
  const { reproduces, trace, asItWas, observed } = replay;
  const isLeavingUnknown =
    observed.abandoned > 0 && asItWas.abandoned.value === 0 && reproduces === false;
  return [
    ...(reproduces === false ? [warning("not reproduced", likelyCause(replay))] : []),
    ...(isLeavingUnknown
      ? [
          warning(
            "nobody leaves",
            say`Clients left the real queue, but none leaves in the replay. Check that the log says how long they waited.`,
          ),
        ]
      : []),
    ...readingWarnings(trace.log),
  ];
}

function likelyCause({ trace: { log } }: Replay): Sentence {
  if (log.wideJobs) {
    return say`The likely cause is jobs that hold several servers. A replay gives each job one, so replay jobs of one size, with ${option("where")}.`;
  }
  if (log.pools) {
    return say`The likely cause is several pools in one log: ${log.pools.column} has ${log.pools.count} values. Replay one at a time, with ${option("where")}.`;
  }
  return say`The likely cause is waits that are not for a server, such as for an approval or an earlier job, which more servers would not shorten. Or the log holds several pools: replay one at a time, with ${option("where")}.`;
}

export function notesOn(replay: Replay, isOrderGuessed: boolean): Sentence[] {
  const { trace, runs, source, pickUp, staffing, rules } = replay;
  const names = levelNames(replay).map((name) => say`${spokenName(name)}`);
  const notes = [
    replay.reproduces !== undefined && comparison(replay),
    runs > 1 &&
      say`The log cannot show the service of a client who left, or the patience of one who was served. Those are drawn ${runs} times, and the margins are how far the real result could lie from the mean.`,
    rules.queueLimit < Infinity &&
      say`In the table, at most ${rules.queueLimit} may wait, and waits are of those who were let in. The pool as it was is checked without that limit.`,
    rules.timeout < Infinity &&
      say`In the table, a client leaves after ${duration(rules.timeout)} in the queue. The pool as it was is checked without that time-out.`,
    [SOURCES[source]],
    pickUp.longest > 0 &&
      say`Each wait includes a pick-up of ${duration(pickUp.mean)}, which the log shows even with a server free.`,
    names.length > 1 &&
      say`The levels are served in the order ${joined(names, ", ")}.${isOrderGuessed ? say` That is a guess. To set it, list them highest first with ${option("order")}.` : ""}`,
    say`Busy is the share of the servers' time spent serving, ${staffing.length === 1 && trace.shareOfDay === 1 ? "nights and weekends included" : "over the hours replayed"}. As it was, that is ${share(replay.asItWas.busy)}.`,
    ...readingNotes(trace.log),
    ...leftOutNotes([...trace.skipped, ...trace.excluded]),
  ];
  return notes.filter((note) => note !== false);
}

const SOURCES: Record<Replay["source"], string> = {
  given: "The number of servers is as given.",
  "in service":
    "The pool is inferred from how many were in service when a client who had queued started.",
  "half hours":
    "The pool is inferred for each half hour, from how many were in service when a client who had queued started.",
  peak: "The pool is inferred from the most in service at once. Hardly anybody queued, so it may have been larger.",
  matched:
    "The log's times do not show the pool, so it is inferred as the one that gives the log's mean wait.",
};
