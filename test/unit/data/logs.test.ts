import assert from "node:assert/strict";
import { mean, sum } from "d3-array";
import fc from "fast-check";
import { WaitlineError } from "../../../src/library";
import { attempt } from "../../../src/errors";
import { assertDigits, assertRefuses } from "../../support/assert";
import { fit, inPieces, plan } from "../../support/data";
import { clientsOf, csvOf, iso, plainLog, rounded } from "../../support/logs";
import { forAll } from "../../support/property";
import { bank } from "../../support/reports";

const levels = [
  { name: "high", rate: 12, service: 300, patience: 400 },
  { name: "low", rate: 20, service: 300, patience: 400 },
];
const clients = rounded(clientsOf({ servers: 3, levels, days: 5, hours: [9, 13] })).filter(
  ({ arrival, start, end }) => end > (start ?? arrival),
);
const waitOf = ({ arrival, start, end }) => (start ?? end) - arrival;
const serviceOf = ({ start, end }) => (start ? end - start : "");
const hours = "9:00-13:00";

/** What was measured, worked out here from the clients themselves. */
function assertMeasures(file, options = {}) {
  const { rows } = fit(file, { hours, servers: 3, ...options });
  assert.deepEqual(
    rows.map(({ level }) => level.toLowerCase()),
    ["high", "low"],
  );
  rows.forEach((row, i) => {
    const own = clients.filter(({ rank }) => rank === i);
    const served = own.filter(({ start }) => start);
    assert.equal(row.count, own.length);
    assertDigits(row.arrivalRate, own.length / (5 * 4 * 3600), 12, "rate");
    assertDigits(row.meanWait, mean(own, waitOf), 9, "wait");
    assertDigits(row.serviceTime, mean(served, serviceOf), 9, "service");
    assertDigits(row.abandoned, 1 - served.length / own.length, 12, "left");
    assertDigits(row.patience, sum(own, waitOf) / (own.length - served.length), 9, "patience");
  });
}

const table = (header, row, delimiter) => csvOf([header, ...clients.map(row)], delimiter);
const clock = (t) => (t ? iso(t).slice(11) : "");
const span = (s) => (s === "" ? "" : new Date(1000 * s).toISOString().slice(11, 19));
const dayFirst = (t) => (t ? iso(t).replace(/(....)-(..)-(..)T/, "$3/$2/$1 ") : "");
const zulu = (t) => (t ? `${iso(t)}Z` : null);
const plain = plainLog(clients);

const github = (c, id) => ({
  id,
  status: "completed",
  conclusion: c.start ? "success" : "cancelled",
  created_at: zulu(c.arrival),
  started_at: zulu(c.start ?? c.arrival),
  completed_at: zulu(c.end),
  steps: [{ name: 'a ] } " b', started_at: zulu(c.arrival) }],
  labels: [c.name],
  runner_name: c.start ? "runner" : null,
});

const FILES = {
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
        jobs: [...page.map(github), { ...github(clients[0], 0), conclusion: "skipped" }],
      }),
    )
    .join(""),
  "GitHub's jobs as JSON Lines": clients.map((c, i) => JSON.stringify(github(c, i))).join("\n"),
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

describe("a log gives the same figures", () => {
  for (const [what, text] of Object.entries(FILES)) it(`with ${what}`, () => assertMeasures(text));

  it("with its headers in capitals", () =>
    assertMeasures(
      FILES["Amazon Connect's records"].replace(/"\w+":/g, (key) => key.toUpperCase()),
    ));

  it("with columns named by number, and rows filtered", () => {
    const rows = clients.map((c) => [
      c.name,
      waitOf(c),
      serviceOf(c),
      c.start ? "ok" : "X",
      iso(c.arrival),
      "PS",
    ]);
    const text = csvOf([[..."abcdef"], ...rows, rows[0].with(5, "IN")]);
    assertMeasures(text, {
      level: 1,
      wait: 2,
      service: 3,
      outcome: "D",
      left: "x",
      arrival: 5,
      where: "f!=in",
    });
  });
});

describe("a log with two readings", () => {
  const early = clients.filter(({ arrival }) => iso(arrival) < "2025-03-13");
  const undecided = plainLog(early).replace(/(....)-(..)-(..)T/g, "$3/$2/$1 ");

  it("asks whether days or months come first", () => {
    assertRefuses(
      () => fit(undecided),
      /10\/03\/2025 could have its day or its month.*option dates/,
    );
    assert.equal(fit(undecided, { dates: "dayFirst", days: "Mon-Tue" }).days, 2);
  });

  it("asks what 03:05 is", () => {
    const text = table(["arrived", "wait", "service", "level"], (c) => [
      iso(c.arrival),
      ...[waitOf(c), serviceOf(c)].map((s) => span(s).slice(3)),
      c.name,
    ]);
    assertRefuses(() => fit(text), /could be minutes and seconds.*option unit/);
    assertMeasures(text, { unit: "min" });
  });

  it("assumes seconds and says so, or takes the unit given", () => {
    const inUnits = (size) =>
      table(["arrived", "wait", "service", "level"], (c) => [
        iso(c.arrival),
        waitOf(c) * size,
        c.start && serviceOf(c) * size,
        c.name,
      ]);
    assert.match(fit(inUnits(1)).notes.join(), /Seconds are assumed for wait and service/);
    assertMeasures(inUnits(1000), { unit: "ms" });
  });
});

describe("a log's faults", () => {
  const row = "2025-03-10T10:00:00";

  it("are counted by reason, with the first line of each", () => {
    const faulty = [
      `soon,${row},${row},low`,
      `${row},2025-03-10T09:00:00,${row},low`,
      `${row},,${row},low`,
    ];
    const text = plain.replace(
      "\n",
      `,note\n${row},${row},${row},low,"two\nlines"\n${faulty.join("\n")}\n${faulty[0]}\n`,
    );
    assert.deepEqual(fit(text, { hours }).skipped, [
      { reason: "has an arrival time that cannot be read", count: 2, line: 4 },
      { reason: "left without a wait", count: 1, line: 6 },
      { reason: "starts before it arrives", count: 1, line: 5 },
    ]);
  });

  it("account for every row", () => {
    const { rows, skipped, excluded } = fit(plain, { days: "Tue", where: "priority=low" });
    assert.equal(
      sum([...rows, ...skipped, ...excluded], ({ count }) => count),
      clients.length,
    );
  });

  it("stop it if they are many, with what was expected", () => {
    const text = plain.replace(/^2025-03-1[01]T/gm, "day ");
    assertRefuses(
      () => fit(text),
      /rows cannot be used. Line 2,.*expected like 2024-03-01 09:30:00/,
    );
  });

  it("stop it at a quotation mark that would swallow rows", () => {
    assertRefuses(() => fit(plain.replace(/,low/, ',"low')), /quotation mark on line \d+/);
  });

  it("name a column that is missing", () => {
    assertRefuses(() => fit("a,b\n1,2\n"), /No column looks like the time.*The columns are a, b/);
    assertRefuses(() => fit(plain, { wait: "wiat" }), /"wiat" is not a column's name/);
  });

  it("never include people taken for levels", () => {
    const named = plain.replace("priority", "triage nurse").replace(/high|low/g, "nurse $&");
    assert.doesNotMatch(JSON.stringify(fit(named).rows), /nurse/);
  });

  it("include a priority with too many values, unless it was only a guess", () => {
    const text = plainLog(clients.map((c, i) => ({ ...c, name: i })));
    assert.equal(fit(text).rows.length, 1);
    assertRefuses(() => fit(text, { level: "priority" }), /limit of 100 levels/);
  });
});

describe("any text", () => {
  const samples = Object.values(FILES).map((text) => text.slice(0, 1500));
  const forecasts = [
    "start,calls\n08:00,5\n08:30,7\n",
    ",Mon,Tue\n8:00-9:00,4,5\n9:00-10:00,6,7\n",
  ];
  const splices = fc.array(
    fc.tuple(
      fc.nat(1500),
      fc.nat(30),
      fc.string({ unit: fc.constantFrom(...'0129,;:.-/"{}[]\n\\ eTZé') }),
    ),
    { maxLength: 6 },
  );
  const damaged = (texts) =>
    fc
      .tuple(fc.constantFrom(...texts), splices)
      .map(([text, edits]) =>
        edits.reduce(
          (now, [at, cut, put]) =>
            now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
          text,
        ),
      );
  const anyText = (texts) =>
    fc.oneof({ arbitrary: damaged(texts), weight: 5 }, fc.string({ unit: "binary" }));

  function assertSurvives(work) {
    const outcome = attempt(work);
    const said = outcome instanceof WaitlineError ? outcome.message : outcome.headline;
    assert.match(said, /\w.*[.?]$/s);
    assert.doesNotMatch(said, /NaN|undefined|Infinity/);
  }

  it("gives a fit or a clear error", () =>
    forAll(
      [anyText(samples)],
      (text) => assertSurvives(() => fit(inPieces(text, 61), { clients: 1000 })),
      500,
    ));

  it("gives a plan or a clear error", () =>
    forAll(
      [anyText([...forecasts, ...samples.slice(0, 1)])],
      (text) => assertSurvives(() => plan(bank, text, { steady: true })),
      500,
    ));
});
