// One set of generated clients, and the many ways in which a file may hold them.

import { clientsOf, csvOf, iso, plainLog, rounded } from "./logs";

const levels = [
  { name: "high", rate: 12, service: 300, patience: 400 },
  { name: "low", rate: 20, service: 300, patience: 400 },
];
export const clients = rounded(clientsOf({ servers: 3, levels, days: 5, hours: [9, 13] })).filter(
  ({ arrival, start, end }) => end > (start ?? arrival),
);
export const waitOf = ({ arrival, start, end }) => (start ?? end) - arrival;
export const serviceOf = ({ start, end }) => (start ? end - start : "");

export const table = (header, row, delimiter) => csvOf([header, ...clients.map(row)], delimiter);
const clock = (t) => (t ? iso(t).slice(11) : "");
export const span = (s) => (s === "" ? "" : new Date(1000 * s).toISOString().slice(11, 19));
const dayFirst = (t) => (t ? iso(t).replace(/(....)-(..)-(..)T/, "$3/$2/$1 ") : "");
export const zulu = (t) => (t ? `${iso(t)}Z` : null);
export const plain = plainLog(clients);

export const gitHubJob = (c, id) => ({
  id,
  run_attempt: 1,
  status: "completed",
  conclusion: c.start ? "success" : "cancelled",
  created_at: zulu(c.arrival),
  started_at: zulu(c.start ?? c.arrival),
  completed_at: zulu(c.end),
  steps: [{ name: 'a ] } " b', started_at: zulu(c.arrival) }],
  labels: [c.name],
  runner_name: c.start ? "runner" : null,
});

export const FILES = {
  "arrival, start and end": plain,
  "no header": plain.replace(/.*\n/, ""),
  "pipes, capitals and CRLF": plain.replaceAll(",", "|").toUpperCase().replaceAll("\n", "\r\n"),
  "old Mac line ends": plain.replaceAll("\n", "\r"),
  "full-width digits": plain.replace(/\d/g, (digit) => "０１２３４５６７８９"[digit]),
  "every cell quoted": plain.replace(/[^,\n]+/g, '"$&"'),
  "any row order": plainLog(clients.toSorted((a, b) => a.length - b.length)),
  "a title, blank rows and a total": `Calls by day\nExported,2025-03-15\n\n${plain.replace(/low\n/g, "$&,,,\n")}Total,${clients.length},,\n`,
  "headers that we do not know": plain.replace(/.*/, "saapui,alkoi,loppui,luokka"),
  "days first, told only by the 13th": table(["Arrival", "Start", "End", "Level"], (c) => [
    ...[c.arrival, c.start, c.end].map(dayFirst),
    c.name,
  ]),
  "months first, with AM and PM": table(["Arrival", "Start", "End", "Level"], (c) => [
    ...[c.arrival, c.start, c.end].map((t) =>
      t ? `"${new Date(1000 * t).toLocaleString("en-US", { timeZone: "UTC" })}"` : "",
    ),
    c.name,
  ]),
  "epoch milliseconds": table(["enqueuedAt", "startedAt", "finishedAt", "tier"], (c) => [
    ...[c.arrival, c.start, c.end].map((t) => (t ? 1000 * t : "null")),
    c.name,
  ]),
  "epoch microseconds": table(["enqueued", "started", "finished", "tier"], (c) => [
    ...[c.arrival, c.start, c.end].map((t) => (t ? 1e6 * t : "")),
    c.name,
  ]),
  "times with no colons": table(["date", "arrival", "start", "end", "priority"], (c) => [
    iso(c.arrival).slice(0, 10),
    ...[c.arrival, c.start, c.end].map((t) => clock(t).replaceAll(":", "")),
    c.name,
  ]),
  "no outcome, and a service of 0 for none": table(["arrived", "wait", "talk", "level"], (c) => [
    iso(c.arrival),
    waitOf(c),
    serviceOf(c) || 0,
    c.name,
  ]),
  "outcomes in words that we do not know": table(
    ["arrived", "wait", "talk", "outcome", "level"],
    (c) => [iso(c.arrival), waitOf(c), serviceOf(c), c.start ? "vastattu" : "luovutti", c.name],
  ),
  "outcomes that say who ended the call": table(
    ["arrived", "answered", "ended", "disposition", "level"],
    (c, i) => [
      ...[c.arrival, c.start, c.end].map(iso),
      c.start && i % 2 ? "Agent hangup" : "Caller hangup",
      c.name,
    ],
  ),
  "a date apart, and 0:00:00 for never": table(
    ["date", "arrival", "ser_start", "ser_exit", "priority"],
    (c) => [
      iso(c.arrival).slice(2, 10).replaceAll("-", ""),
      clock(c.arrival),
      clock(c.start) || "0:00:00",
      clock(c.end),
      c.name,
    ],
    "\t",
  ),
  "offsets that differ": table(["arrived", "started", "ended", "priority"], (c) => [
    `${iso(c.arrival)}+01:00`,
    c.start ? `${iso(c.start + 3600)}+02:00` : "",
    zulu(c.end - 3600),
    c.name,
  ]),
  "Portuguese, with decimal commas": `Relatório de chamadas\n${table(
    ["Data", "Hora", "Espera (min)", "Duração (min)", "Situação", "Prioridade"],
    (c) => [
      ...dayFirst(c.arrival).split(" "),
      ...[waitOf(c), serviceOf(c)].map((s) => String(s / 60).replace(".", ",")),
      c.start ? "Atendida" : "Não atendida",
      c.name,
    ],
    ";",
  )}`,
  "serials and fractions of a day": table(
    ["When", "Wait", "Talk", "Answered (Y/N)", "Priority"],
    (c) => [
      (c.arrival / 86_400 + 25_569).toFixed(8),
      waitOf(c) / 86_400,
      c.start ? serviceOf(c) / 86_400 : "",
      c.start ? "Y" : "N",
      c.name,
    ],
  ),
  "those who did not wait, yet have a start": table(
    ["Arrival Time", "Seen Time", "Departure Time", "Disposition", "Triage"],
    (c) => [
      iso(c.arrival),
      iso(c.start ?? c.end),
      iso(c.end),
      c.start ? "Discharged" : "Did not wait",
      c.name,
    ],
  ),
  "GitHub's pages of jobs": [clients.slice(0, 100), clients.slice(100)]
    .map((page) =>
      JSON.stringify({
        total_count: 9,
        jobs: [...page.map(gitHubJob), { ...gitHubJob(clients[0], 0), conclusion: "skipped" }],
      }),
    )
    .join(""),
  "GitHub's jobs as JSON Lines": clients.map((c, i) => JSON.stringify(gitHubJob(c, i))).join("\n"),
  "GitLab's jobs": JSON.stringify(
    clients.map((c) => ({
      status: c.start ? "success" : "canceled",
      stage: c.name,
      created_at: zulu(c.start ? c.arrival - 500 : c.arrival),
      started_at: zulu(c.start),
      finished_at: zulu(c.end),
      duration: c.start ? serviceOf(c) : null,
      queued_duration: c.start ? waitOf(c) : null,
      pipeline: { id: 1, status: "failed", created_at: zulu(c.arrival - 900) },
    })),
    null,
    2,
  ),
  "Slurm's sacct": csvOf(
    [
      ["JobID", "Submit", "Eligible", "Start", "End", "Planned", "Elapsed", "State", "QOS"],
      ...clients.flatMap((c, i) => {
        const times = i % 2 ? [iso(c.arrival), "Unknown"] : [iso(c.arrival - 60), iso(c.arrival)];
        const state = c.start ? "COMPLETED" : "CANCELLED by 1234";
        const job = [
          ...times,
          iso(c.start) || "None",
          iso(c.end),
          span(waitOf(c)),
          span(serviceOf(c) || 0),
          state,
        ];
        return [
          [i, ...job, c.name],
          [`${i}.batch`, ...job, ""],
        ];
      }),
    ],
    "|",
  ),
  "Amazon Connect's records": clients
    .map((c) =>
      JSON.stringify({
        Agent: c.start && {
          ConnectedToAgentTimestamp: zulu(c.start),
          AgentInteractionDuration: Math.floor(serviceOf(c) / 2),
          CustomerHoldDuration: Math.ceil(serviceOf(c) / 2) - 1,
          LongestHoldDuration: 0,
          AfterContactWorkDuration: 1,
          AfterContactWorkStartTimestamp: zulu(c.end),
        },
        ConnectedToSystemTimestamp: zulu(c.arrival - 9),
        InitiationTimestamp: zulu(c.arrival - 9),
        DisconnectTimestamp: zulu(c.end),
        Queue: { EnqueueTimestamp: zulu(c.arrival), Duration: waitOf(c), Name: c.name },
      }),
    )
    .join("\n"),
  "Zendesk Talk's calls": JSON.stringify({
    calls: clients.map((c) => ({
      created_at: zulu(c.arrival),
      updated_at: zulu(c.end),
      duration: c.end - c.arrival,
      hold_time: 0,
      wait_time: waitOf(c),
      talk_time: c.start ? serviceOf(c) - 1 : 0,
      wrap_up_time: c.start ? 1 : 0,
      completion_status: c.start ? "completed" : "abandoned_in_queue",
      call_group_id: c.name,
    })),
    next_page: null,
  }),
};
