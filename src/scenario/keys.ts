// Every key that holds a value in a scenario. The checker, the JSON schema, the hints, the hovers and
// the calculator's form all follow from this table.

import type { Discipline } from "../engine/pool";
import { limits, type Limit } from "../limits";
import type { FlatScenario, PaperScenario, Typed } from "./types";
import { readServerCost, readWaitCost } from "./values/cost";
import {
  DISCIPLINES,
  readDiscipline,
  readMaxServers,
  readReserved,
  readWeight,
  readYesOrNo,
} from "./values/discipline";
import { orNever, positive, readDuration } from "./values/duration";
import * as meanings from "./values/meanings";
import { readNumber, readServers, readShare } from "./values/number";
import { readPatience, readServiceCv, readTimeout } from "./values/patience";
import { readServiceTime } from "./values/percentiles";
import { readQueueLimit } from "./values/queue-limit";
import { readArrivals, readServiceRate } from "./values/rate";
import { readTargets } from "./values/target";
import { readLabel } from "./values/tokens";

/** The top of a scenario with real rates, one of its levels, or the paper's form. */
export type Place = "top" | "level" | "paper";

/** What may differ from one of a key's places to another. */
interface Presentation {
  readonly label: string;
  /** For the author of a file, by way of the JSON schema. */
  readonly description: string;
  /** For the user of the calculator. */
  readonly help: string;
  readonly placeholder?: string;
  /** Its position among the fields behind "Queue and service". Any other field is in sight. */
  readonly detail?: number;
}

export interface Row extends Presentation {
  /** A flat scenario's value belongs to the first of these. */
  readonly places: readonly Place[];
  /** What differs in the second place. Without this, a level's value replaces the scenario's. */
  readonly elsewhere?: Partial<Presentation>;
  /** Turns a value into its meaning, or refuses it. */
  readonly read: (value: Typed) => unknown;
  /** How to say back what `read` returns. A name needs none. */
  readonly meaning?: meanings.Meaning<unknown>;
  /** It takes a list of up to so many values. */
  readonly list?: Limit;
  /** It must be given. The text is advice for whoever leaves it out. */
  readonly required?: true | string;
  /** Values for an editor to offer. */
  readonly examples?: readonly string[];
  /** The disciplines under which a level may have it, if it bears on who is served next. */
  readonly usedBy?: readonly Discipline[];
  /** It says what a level does to those below it, so the last level cannot have it. */
  readonly actsOnLower?: true;
  /** What stands above its field, and before its value in a folded form, if not the label. */
  readonly caption?: string;
  readonly short?: string;
  /** The top of a slider under its field. */
  readonly slider?: number;
  /** What the trades call it, folded. A key keeps its one name, and these only lead to it. */
  readonly tradeWords: string;
  /** For whoever used a trade word, which may count something more than this key does. */
  readonly caution?: string;
}

const SERVICE_HELP =
  "How long one client keeps a server busy, on average, such as 3 min 16 s. Or give one server's rate, such as 18/h";

/** In the order in which they are written to a file. */
export const KEYS = {
  title: {
    places: ["top", "paper"],
    read: readLabel,
    label: "Title",
    description: "A name for the scenario, shown in captions.",
    help: "The first words of the table's caption",
    placeholder: "optional",
    tradeWords: "description",
  },
  servers: {
    places: ["top", "paper"],
    read: readServers,
    meaning: meanings.servers,
    label: "Servers",
    description: "How many servers share the work.",
    help: "How many can be served at once: your agents, runners, threads or beds",
    placeholder: "8",
    elsewhere: { placeholder: "1" },
    tradeWords: `agents workers c n staff fte headcount operators advisors reps doctors nurses beds
      runners pods replicas instances nodes threads cores channels tellers numservers numagents`,
  },
  discipline: {
    places: ["top", "paper"],
    read: readDiscipline,
    meaning: meanings.discipline,
    examples: DISCIPLINES,
    label: "Who is served next",
    description:
      "Who a free server takes: priority (the default), fifo, preemptive, accumulating, deadline or weighted.",
    help: "Who is served next",
    elsewhere: {
      description: "Who a free server takes: priority (the default), fifo or preemptive.",
    },
    tradeWords: `scheduling scheduler policy queuediscipline servicediscipline schedulingpolicy
      queuepolicy strategy serviceorder`,
  },
  name: {
    places: ["level"],
    read: readLabel,
    label: "Name",
    caption: "Level",
    description: "The level's name.",
    help: "A kind of client, with its own priority. The top level is served first",
    placeholder: "name",
    tradeWords: "label class queue tier",
  },
  arrivals: {
    places: ["level"],
    read: readArrivals,
    meaning: meanings.arrivals,
    required: "Give how often clients arrive, such as 55/h.",
    label: "Arrivals",
    description: "How often its clients arrive, such as 55/h or 12 erlangs.",
    help: "How many of this level arrive, such as 55/h, 100 per half hour or 17 erlangs",
    placeholder: "55/h",
    tradeWords: `calls volume rate lambda λ arrivalrate callrate callvolume callsperhour contacts demand
      traffic erlangs requests requestrate rps qps tps patients tickets jobs transactions offered`,
  },
  serviceRate: {
    places: ["top", "level"],
    read: positive(readServiceRate),
    meaning: meanings.rate,
    label: "Service rate of one server",
    short: "service",
    description: "One server's rate, such as 18/h.",
    help: SERVICE_HELP,
    placeholder: "3 min 16 s",
    tradeWords: "mu μ µ serverrate processingrate completionrate",
  },
  serviceTime: {
    places: ["top", "level"],
    read: readServiceTime,
    meaning: meanings.serviceTime,
    label: "Mean service time",
    short: "service",
    description: "The mean service time, such as 196 s, or two percentiles: p50 200 ms, p99 3 s.",
    help: SERVICE_HELP,
    placeholder: "3 min 16 s",
    tradeWords: `aht handletime handlingtime averagehandletime avghandletime talktime service duration
      meanservicetime processingtime runtime jobtime los alos svctime lengthofstay treatmenttime holdingtime`,
  },
  serviceCv: {
    places: ["top", "level"],
    read: readServiceCv,
    meaning: meanings.number,
    label: "Service CV",
    short: "CV",
    description:
      "The service time's standard deviation over its mean. 1 is exponential, 0 constant.",
    help: "How much service times vary: their standard deviation over their mean. 0 is all alike, and 1 (exponential) is usual for calls",
    placeholder: "1 (exponential)",
    detail: 2,
    tradeWords: "cv cov variation variability coefficientofvariation",
  },
  patience: {
    places: ["top", "level"],
    read: orNever(readPatience),
    meaning: meanings.time,
    label: "Mean patience",
    short: "patience",
    description: "The mean time that a client will wait before leaving, such as 6 min, or never.",
    help: "How long a client will wait before giving up, on average, such as 6 min, or never",
    placeholder: "never leaves",
    detail: 1,
    tradeWords: `averagepatience meanpatience patiencetime abandontime timetoabandon abandonafter
      averagetimetoabandon ata impatience`,
  },
  timeout: {
    places: ["top", "level"],
    read: orNever(readTimeout),
    meaning: meanings.time,
    label: "Time-out",
    description: "A client who has waited this long leaves, such as 5 s, or never.",
    help: "The longest that anybody waits, such as 5 s, or never. A client who has waited this long leaves",
    placeholder: "never",
    detail: 4,
    tradeWords: "ttl timetolive expiry expiresafter queuetimeout waittimeout maxqueuetime",
    caution: "A time-out counts the wait, and not the service.",
  },
  queueLimit: {
    places: ["top", "level"],
    read: readQueueLimit,
    meaning: meanings.queueLimit,
    label: "Queue limit",
    description:
      "The most who may wait, of all levels together, without those in service. With 0, nobody queues.",
    help: "The most who may wait, of all levels together, not counting those in service. Any more are turned away. 0 means no queue",
    placeholder: "no limit",
    detail: 3,
    elsewhere: {
      description: "The most of this level who may wait. The scenario's limit holds as well.",
      help: "The most of this level who may wait. The limit for all levels holds as well",
      placeholder: "none of its own",
    },
    tradeWords: `maxqueue queuemax maxqueuelen maxqueuesize maxqueuelength maxqueued maxwaiting maxlen
      buffer buffersize queuesize queuelength queuedepth queuecapacity backlog acceptcount`,
    caution: "The limit on a queue leaves out those in service.",
  },
  serverCost: {
    places: ["top"],
    read: readServerCost,
    meaning: meanings.cost,
    label: "Cost of one server",
    short: "server cost",
    description: "What one server costs, busy or not, such as £150/h. Any currency will do.",
    help: "What one server costs, busy or not, such as £150/h. With a cost of waiting too, Staffing finds the cheapest number",
    placeholder: "e.g. £150/h",
    detail: 5,
    tradeWords: `cost costperserver hourlycost costperhour price wage hourlywage salary pay payrate
      agentcost costperagent staffcost labourcost laborcost servicecost`,
    caution: "The cost of a server is serverCost, and that of a waiting client is waitCost.",
  },
  waitCost: {
    places: ["top", "level"],
    read: readWaitCost,
    meaning: meanings.cost,
    label: "Cost of waiting",
    short: "wait cost",
    description: "What one waiting client costs, such as £40/h. Time in service does not count.",
    help: "What it costs to keep one client waiting, such as £40/h. Time in service does not count",
    placeholder: "e.g. £40/h",
    detail: 6,
    tradeWords: "waitingcost costofwaiting delaycost costofdelay holdingcost queuecost",
  },
  target: {
    places: ["level", "top"],
    read: readTargets,
    meaning: meanings.targets,
    list: limits.targets,
    label: "Target",
    description:
      "Its goal, such as 80% within 20 s, blocked < 1% or mean queue < 1, or a list of them.",
    help: "What this level should get, such as 80% within 20 s, mean wait < 1 min or abandon < 5%. Put a semicolon between several, or leave it blank",
    placeholder: "e.g. 80% in 20 s",
    elsewhere: {
      label: "Target for all levels",
      description:
        "A goal for all levels together, such as p99 queue <= 20 or 90% within 5 min, or a list of them.",
      help: "What all levels together should get, such as p99 queue <= 20 for the whole queue, or 90% within 5 min for all arrivals",
      placeholder: "e.g. p99 queue <= 20",
    },
    tradeWords:
      "sla slo sl servicelevel goal objective tsf gos threshold slatarget targetwait targettime",
  },
  weight: {
    places: ["level"],
    read: readWeight,
    meaning: meanings.number,
    usedBy: ["accumulating", "weighted"],
    label: "Weight",
    description:
      "Under accumulating, how fast its clients gain priority: by default 1 over its target time. Under weighted, its share of the starts.",
    help: "How much this level counts beside the others, such as 3 against 1",
    tradeWords: "priorityweight accumulationrate",
  },
  deadline: {
    places: ["level"],
    read: readDuration,
    meaning: meanings.time,
    usedBy: ["deadline"],
    label: "Deadline",
    description:
      "Under discipline: deadline, how long after arriving a client is due. By default its target time.",
    help: "How long after arriving a client is due, such as 10 min. One who is late still waits",
    placeholder: "from target",
    tradeWords: "due duein dueafter duetime duedate",
    caution: "A deadline only orders the queue. If a client leaves after so long, give timeout.",
  },
  reserved: {
    places: ["level"],
    read: readReserved,
    meaning: meanings.servers,
    usedBy: DISCIPLINES,
    actsOnLower: true,
    label: "Servers kept free",
    short: "kept free",
    description:
      "Lower levels start only if this many servers would still be free. Reservations add up.",
    help: "Lower levels start only if this many servers would still be free",
    placeholder: "0",
    tradeWords: "reserve reservation reservedservers keepfree keptfree guardchannels",
  },
  maxServers: {
    places: ["level"],
    read: readMaxServers,
    meaning: meanings.servers,
    usedBy: DISCIPLINES,
    label: "Most servers",
    description: "The most servers that this level may hold at once.",
    help: "The most servers that this level may hold at once",
    placeholder: "no cap",
    tradeWords: "servercap",
  },
  interrupts: {
    places: ["level"],
    read: readYesOrNo,
    usedBy: ["priority"],
    actsOnLower: true,
    label: "Interrupts lower levels",
    short: "interrupts",
    description:
      "Whether its arrivals take a server from a lower level, whose client resumes later.",
    help: "An arrival who finds no free server takes one from a lower level, whose client resumes later",
    tradeWords: "caninterrupt canpreempt preempts",
  },
  load: {
    places: ["paper"],
    read: readNumber,
    meaning: meanings.number,
    required: true,
    label: "Load (r)",
    short: "load",
    description: "The paper's r: the work that arrives, over capacity.",
    help: "The work that arrives, as a share of what the servers can do",
    slider: 0.99,
    tradeWords: "r rho ρ utilization utilisation occupancy",
  },
  highFraction: {
    places: ["paper"],
    read: readShare,
    meaning: meanings.number,
    required: true,
    label: "High fraction (ν)",
    short: "high fraction",
    description: "The paper's ν: the share of high-priority arrivals.",
    help: "The share of arrivals with high priority",
    slider: 1,
    tradeWords: "nu ν",
  },
} as const satisfies Record<Key, Row>;

export type Key = Exclude<keyof FlatScenario | keyof PaperScenario, "variants">;

export type KeyAt<P extends Place> = {
  [K in Key]: P extends (typeof KEYS)[K]["places"][number] ? K : never;
}[Key];

export const ALL_KEYS = Object.keys(KEYS) as readonly Key[];

/** The keys that a flat scenario has at its top, and that belong to its one level. */
export const LEVEL_KEYS = keysAt("level").filter((key) => KEYS[key].places[0] === "level");

/** A level's keys that bear on who is served next. */
export type RuleKey = { [K in Key]: (typeof KEYS)[K] extends { usedBy: unknown } ? K : never }[Key];

export const RULE_KEYS = ALL_KEYS.filter((key): key is RuleKey => "usedBy" in KEYS[key]);

export function isUsedBy(key: RuleKey, discipline: Discipline): boolean {
  return rowFor(key).usedBy?.includes(discipline) ?? false;
}

export function keysAt<P extends Place>(place: P): KeyAt<P>[] {
  return ALL_KEYS.filter((key): key is KeyAt<P> => rowFor(key).places.includes(place));
}

/** The keys that stand in none of these places. A name is left out, since it may be meant as a title. */
export function keysOutside(...places: Place[]): Key[] {
  return ALL_KEYS.filter(
    (key) => !holdsName(key) && !rowFor(key).places.some((place) => places.includes(place)),
  );
}

/** A key's row, as it holds in one of its places: by default the first. */
export function rowFor(key: Key, place?: Place): Row {
  const row: Row = KEYS[key];
  return place && place !== row.places[0] ? { ...row, ...row.elsewhere } : row;
}

/** Keys match in any letter case, and with or without spaces, hyphens and underscores. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, "");
}

export function findKey(written: string): Key | undefined {
  return ALL_KEYS.find((key) => foldKey(key) === foldKey(written));
}

/** Whether a key holds a name, which stays text even if it looks like a number. */
export function holdsName(written: string): boolean {
  const key = findKey(written);
  return key !== undefined && rowFor(key).read === readLabel;
}

export function holdsYesOrNo(key: Key): boolean {
  return rowFor(key).read === readYesOrNo;
}
