// What systems call their columns. A phrase that starts with = is a whole header.

import { isCalled, phrases, type Column } from "../column";
import { unitShownBy } from "../values/duration";
import type { TimingRole } from "./roles";

/** How surely a header names a role. Below `CLEAR`, the same word often means something else. */
const [EXACT, USUAL, CLEAR, PLAIN, VAGUE] = [4, 3.5, 3, 2, 0.3];
export { CLEAR, EXACT, PLAIN };

const NAMES: Record<TimingRole, [sureness: number, phrases: string[]][]> = {
  arrival: [
    [
      EXACT,
      phrases(
        "vru exit, ivr exit, ivr end, enqueue, enqueued, eligible, runnable, queued, queue time, queue date, " +
          "queue entry, queue start, q start, wait start, entered queue, joined queue, queue join",
      ),
    ],
    [USUAL, phrases("arrival, arrived, arrive, arr, chegada, llegada, ankunft, arrivee, aankomst")],
    [
      CLEAR,
      phrases(
        "submit, submitted, submission, created, create, creation, received, requested, request, " +
          "opened, open, reported, check in, checkin, checked in, registered, registration, " +
          "entered, entry, joined, issued, ordered, order time, offered, initiation, time in, " +
          "entrada, eingang",
      ),
    ],
  ],
  start: [
    [
      EXACT,
      phrases(
        "ser start, service start, service begins, service started, service begin, " +
          "start of service, start service, treatment start, consultation start, talk start, " +
          "answered, answer, seen, provider, doctor, physician, atendimento, atendida, angenommen",
      ),
    ],
    [
      USUAL,
      phrases(
        "started, called, picked up, pickup, served, connected, dispatched, dispatch, executing, " +
          "execution start, run start, running, launched",
      ),
    ],
    [CLEAR, phrases("assigned, assignment, accepted, dequeue, dequeued, queue exit, q exit")],
    [PLAIN, phrases("start, starting, begin, began, inicio, beginn, debut")],
    [VAGUE, phrases("scheduled")],
  ],
  end: [
    [EXACT, phrases("ser exit, service end, service ends, service ended, end of service")],
    [
      USUAL,
      phrases(
        "completed, completion, complete, finished, finish, end, ended, ends, disconnect, " +
          "disconnected, departure, departed, depart, discharge, discharged, done, hangup, " +
          "resolved, resolution, stop, stopped, checkout, check out, checked out, time out, fim, fin, ende",
      ),
    ],
    [
      CLEAR,
      phrases("closed, close, cleared, deleted, deletion, left, leave, exit, final, saida, salida"),
    ],
  ],
  wait: [
    [
      USUAL,
      phrases(
        "q time, queue duration, wait time, waiting time, speed of answer, asa, time in queue, " +
          "queue time, time to answer",
      ),
    ],
    [
      CLEAR,
      phrases(
        "wait, waiting, waited, queued, queue s, queue secs, queue seconds, queue ms, queue min, queue minutes, pending, espera, fila, wartezeit, attente, " +
          "wachttijd, attesa",
      ),
    ],
    [
      VAGUE,
      phrases(
        "delay, schedule duration, scheduling duration, scheduling latency, queuing, queueing, time to start",
      ),
    ],
  ],
  service: [
    [
      EXACT,
      phrases(
        "ser time, service time, service duration, service length, handle time, handling time, " +
          "handle, handling, aht",
      ),
    ],
    [
      CLEAR,
      phrases(
        "talk, talking, billsec, interaction, service, serve, serving, =run, run s, run secs, run seconds, run ms, run min, run time, runtime, run duration, " +
          "execution, exec, treatment, consultation, atendimento, conversa, bearbeitungszeit, " +
          "gesprachszeit, gesprachsdauer, gespreksduur",
      ),
    ],
    [
      VAGUE,
      phrases(
        "duration, elapsed, processing, call length, duracao, duracion, dauer, duree, durata",
      ),
    ],
  ],
};

export const HEADERS = {
  when: phrases(
    "timestamp, date time, datetime, =time, call time, time of day, hora, uhrzeit, zeit, heure",
  ),
  date: phrases("=date, date, day, data, datum, fecha, dia, jour"),
  outcome: phrases(
    "outcome, conclusion, disposition, result, abandoned, abandon, lwbs, answered, " +
      "=state, status, =left, =served, hung up, gave up, resultado, situacao, estado, ergebnis",
  ),
  level: phrases(
    "priority, prio, =level, acuity, triage, esi, severity, urgency, tier, =class, =qos, =partition, " +
      "=queue, queue name, skill, prioridade, prioridad, prioritat, priorite",
  ),
  /** The parts of a call that keep an agent from the next one. */
  wrapUp: phrases("wrap up, wrapup, wrap, acw, after call work"),
  hold: phrases("=hold, hold time, hold duration"),
  /** When a client gave up, in a log that keeps it apart from the end of a service. */
  gaveUp: phrases("abandon, abandoned, abandonment, cancelled, canceled"),
  /** An id is often made from the clock, and can pass for a time. */
  identifier: phrases("id, uid, uuid, uniqueid, linkedid, key, no, nr, num, number, phone"),
  /** Numbers under these headers are neither times nor durations, whatever else they say. */
  notMeasured: phrases(
    "code, type, name, level, count, " +
      "calls, position, size, bytes, attempt, attempts, length of queue, queue length, by, age, " +
      "fee, fees, cost, price, charge, revenue, amount, fare, paid, usd, eur, gbp, " +
      "memory, =hour, arrival hour, weekday, month, year, rate, rating, score, satisfaction, percent, pct, ratio",
  ),
  /** A limit, a promise or a forecast is not what happened. */
  notActual: phrases(
    "limit, timeout, target, sla, due, deadline, expires, expiry, estimated, estimate, " +
      "expected, predicted, quoted",
  ),
  notDuration: phrases("start, begin, begins, started, end, ends, at, arrival, timestamp"),
  /** These run from the arrival to the end, and so are no service time. */
  wholeStay: phrases("length of stay, los, turnaround, sojourn, time in system, system time"),
  notService: phrases("ring, ringing, ivr, vru, hold, wrap, wrapup, acw, cpu, idle"),
  notTime: phrases(
    "interarrival, inter arrival, gap, updated, modified, exported, birth, dob, appointment",
  ),
  /** These are no level, and may name people. */
  people: phrases("nurse, doctor, provider, agent, user, staff, owner, assignee, operator, by"),
};

const PEOPLE = "(customers|clients|people|callers|patients|jobs|tasks)";
const QUEUING = "(waiting|pending|queued)";
const OTHER_QUANTITY = new RegExp(
  `\\b((service|treatment|consultation|handling) .|${PEOPLE} ${QUEUING}|${QUEUING} ${PEOPLE})`,
);

/** "Service tax", "Service ($)" and "Jobs waiting" have a duration's word, but count something else. */
export function countsSomethingElse({ name, words, nature }: Column): boolean {
  const saysTime = /time|dur|length|elapsed/.test(words) || unitShownBy(words, []) !== undefined;
  return nature === "number" && !saysTime && (/\p{Sc}/u.test(name) || OTHER_QUANTITY.test(words));
}

/** Words that do not change what a header names. */
const FILLERS =
  /\b(time|date|datetime|timestamp|ts|dt|at|on|in|utc|local|s|secs?|seconds|mins?|minutes|ms|h|hours)\b| /g;
/** "created_at" is more surely the arrival than "commit.created_at". */
const WHOLE_HEADER = 0.3;

/** How surely a column's header names a role, or 0. */
export function sureness(column: Column, role: TimingRole): number {
  const [value] = NAMES[role].find(([, names]) => isCalled(column, names)) ?? [0];
  return value > VAGUE && isWholeHeader(column, role) ? value + WHOLE_HEADER : value;
}

/** Whether a header names a role and says nothing else. */
export function isWholeHeader(column: Column, role: TimingRole): boolean {
  const core = column.words.replace(FILLERS, "");
  const [, names] = NAMES[role].find(([, each]) => isCalled(column, each)) ?? [0, []];
  return names.some((name) => name.replace("=", "").replace(FILLERS, "") === core);
}

export function isTalk({ words }: Column): boolean {
  return /talk|interaction/.test(words);
}
