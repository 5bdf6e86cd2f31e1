// What systems call their columns, best first. A phrase that starts with = is a whole header.

import { phrases } from "../column";

export const HEADERS = {
  wait: phrases(
    "q time, queued duration, queue duration, wait time, wait, waiting, waited, speed of answer, asa, " +
      "time in queue, queue time, queue seconds, queue secs, queue s, queue ms, queue min, queued, time to answer, =planned, =reserved, delay, " +
      "espera, fila, wartezeit, attente, wachttijd, attesa",
  ),
  service: phrases(
    "ser time, service time, service duration, handle time, handling time, handle, handling, aht, " +
      "agent interaction duration, talk, service, serve, =elapsed, =elapsed raw, run time, runtime, processing, " +
      "execution, treatment, consultation, billsec, duration, atendimento, conversa, duracao, duracion, " +
      "dauer, bearbeitungszeit, gesprachszeit, gesprachsdauer, duree, durata",
  ),
  /** Times that surely start the service, where a plain "start" may be the call's. */
  served: phrases(
    "ser start, service start, service begins, called, provider, service started, service begin, start of service, connected to agent, " +
      "started, answered, answer, seen, picked up, pickup, served, assigned, treatment start, connected, " +
      "dispatched, atendimento, atendida, angenommen",
  ),
  start: phrases("start, begin, began, inicio, beginn, debut"),
  end: phrases(
    "ser exit, service end, service ends, completed, finished, finish, end, ended, disconnect, disconnected, departure, " +
      "departed, discharge, discharged, done, closed, hangup, left, resolved, stop, fim, fin, ende",
  ),
  arrival: phrases(
    "vru exit, enqueue, enqueued, eligible, arrival, arrived, arrive, queued, queue time, submit, " +
      "submitted, created, creation, received, requested, opened, check in, checkin, registered, entered, " +
      "entry, joined, initiation, chegada, entrada, llegada, ankunft, eingang, arrivee",
  ),
  when: phrases(
    "timestamp, date time, datetime, =time, call time, time of day, hora, uhrzeit, zeit, heure",
  ),
  date: phrases("=date, date, day, data, datum, fecha, dia, jour"),
  outcome: phrases(
    "outcome, conclusion, completion status, disposition, result, abandoned, abandon, lwbs, answered, " +
      "=state, status, =left, =served, hung up, gave up, resultado, situacao, estado, ergebnis",
  ),
  level: phrases(
    "priority, prio, =level, acuity, triage, esi, severity, urgency, tier, =class, =qos, =partition, " +
      "=queue, queue name, call group id, =labels, =stage, tag list, skill, prioridade, prioridad, " +
      "prioritat, priorite",
  ),
  /** The parts of a call that keep an agent from the next one. */
  wrapUp: phrases("wrap up, wrapup, wrap, acw, after call work, after contact work duration"),
  hold: phrases("customer hold duration, =hold, hold time"),
  /** A header with one of these is no duration, whatever else it says. */
  notDuration: phrases(
    "id, level, type, code, name, count, calls, number, position, length of queue, start, begin, begins, started, end, ends, at",
  ),
  /** Nor is it a time. */
  notTime: phrases("interarrival, inter arrival, gap, updated, modified"),
  /** Nor a level, and it may name people. */
  people: phrases("nurse, doctor, provider, agent, user, staff, owner, assignee, operator, by"),
};
