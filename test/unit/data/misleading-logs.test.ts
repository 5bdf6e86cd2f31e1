import assert from "node:assert/strict";
import { max, mean, range } from "d3-array";
import { assertDigits, assertRefuses } from "../../support/assert";
import { fit } from "../../support/data";
import {
  arrival,
  clients,
  end,
  headless,
  logOf,
  noise,
  service,
  start,
  stay,
  wait,
} from "../../support/log-columns";
import { clientsOf, iso, rounded } from "../../support/logs";
import { readWhole } from "../../support/read-log";

const span = (seconds) => iso(86_400 + seconds).slice(11);
const measured = (text, options = {}) => fit(text, { hours: "all", clients: 2000, ...options });
const warningsOf = (text, options = {}) => (measured(text, options).warnings ?? []).join(" ");

function assertRead(text, rows = clients, digits = 9) {
  const found = readWhole(text);
  assert.equal(found.count, rows.length);
  assertDigits(found.wait, mean(rows, wait), digits, "wait");
  assertDigits(found.service, mean(rows, service), digits, "service");
}

describe("many services of 0 s", () => {
  const rows = clients.map((c, i) => (i % 3 === 0 && wait(c) > 0 ? { ...c, end: c.start } : c));
  const served = rows.filter(service);
  const logs = {
    "written with colons": { arrival, start, end, "Service time": (c) => span(service(c)) },
    "between a start and an end": { end, start, arrival },
    "between a wait and an end": { arrival, wait, end },
    "written in words": { arrival, wait, talk: (c) => `${service(c)} s` },
    "beside an outcome in codes": { arrival, start, end, status: (c) => (service(c) ? "N" : "V") },
  };
  for (const [what, columns] of Object.entries(logs)) {
    it(`are clients who left, ${what}`, () => {
      const found = readWhole(logOf(columns, rows));
      assert.deepEqual([found.count, found.left], [rows.length, rows.length - served.length]);
      assertDigits(found.service, mean(served, service), 9);
    });
  }

  it("are counted in a warning", () => {
    const count = rows.length - served.length;
    assert.match(warningsOf(logOf({ arrival, start, end }, rows)), RegExp(`0 s in ${count} of`));
  });

  it("are not used, and counted, if their outcome says that they were served", () => {
    const found = measured(logOf({ arrival, start, end, status: () => "answered" }, rows));
    assertDigits(found.rows[0].serviceTime, mean(served, service), 9);
    assert.match(found.skipped[0].reason, /with 0 s of service/);
    assert.equal(found.skipped[0].count, rows.length - served.length);
  });

  it("are served, where times in whole minutes explain them", () => {
    const minute = (key) => (c) => iso(60 * Math.floor(c[key] / 60));
    const text = logOf({ arrival: minute("arrival"), start: minute("start"), end: minute("end") });
    assert.ok(clients.some((c) => minute("start")(c) === minute("end")(c)));
    assert.deepEqual([readWhole(text).count, readWhole(text).left], [clients.length, 0]);
  });

  it("include a cancelled job that ends a second before it starts", () => {
    const early = rows.map((c) => (service(c) ? c : { ...c, end: c.end - 1 }));
    const status = (c) => (service(c) > 0 ? "completed" : "aborted");
    for (const more of [{}, { duration: service }]) {
      const { left } = readWhole(logOf({ arrival, start, end, status, ...more }, early));
      assert.equal(left, rows.length - served.length);
    }
  });
});

describe("the steps of a job are not its service time", () => {
  const steps = (count, name, share = 1 / count) =>
    Object.fromEntries(
      range(count).map((j) => [
        name("abcdefghijkl"[j]),
        (c, i) => ((i + j) % 9 ? Math.floor(share * service(c)) : -1),
      ]),
    );
  const [nested, flat] = [(step) => `runtime.${step}x_duration`, (step) => `${step}xDuration`];
  const logs = {
    "a duration from start to end": { ...steps(9, nested), arrival, start, end, duration: service },
    "only a start and an end": { arrival, start, end, ...steps(3, nested) },
    "a start and a duration": { arrival, start, ...steps(8, nested), elapsed: service },
    "a wait and a duration": { arrival, wait, job_duration: service, ...steps(2, flat) },
    "one step that is most of it": {
      ...{ arrival, start, end, duration: service },
      ...steps(1, nested, 0.8),
    },
    "the time to schedule it": {
      ...{ duration: service, scheduleDuration: wait, created: arrival },
      ...steps(1, flat, 0.3),
    },
    "the whole stay": { arrival, wait, total_duration: stay, job_run_time: service },
  };
  for (const [what, columns] of Object.entries(logs)) {
    it(`beside ${what}`, () => assertRead(logOf(columns)));
  }

  it("and a duration that looks like the wait is offered as the wait", () => {
    const text = logOf({ arrival, lagDuration: wait, duration: service, ...steps(2, flat) });
    assertRefuses(() => readWhole(text), /If it is lagDuration, name that with the option wait/);
  });
});

describe("a log of waits alone gives their mean, and offers nothing as the service", () => {
  const logs = {
    "an unnamed end of the wait": { arrival, matched: start, wait_time: (c) => span(wait(c)) },
    "no second time": { arrival, wait },
    "no column of waits": { arrival, answered: start },
    "a last change that is the start": { arrival, wait, updated_at: start },
    "the wait twice": { arrival, wait, odotus: wait },
    "times called start and end": { started: arrival, ended: start, waiting: wait },
    "an end in minutes": { opened: arrival, closed: start, wait_min: (c) => wait(c) / 60 },
  };
  for (const [what, columns] of Object.entries(logs)) {
    it(`with ${what}`, () => {
      const said = `has waits, of ${Number(mean(clients, wait).toFixed(1))} s on average`;
      const pattern = RegExp(`${said}. No column gives the service time. Each client's row`);
      assertRefuses(() => readWhole(logOf(columns)), pattern);
    });
  }
});

describe("jobs that wait for a re-run, in a pool with no queue", () => {
  const levels = [{ name: "all", rate: 20, service: 300 }];
  const jobs = rounded(clientsOf({ servers: 50, levels, days: 2 })).filter(service);
  for (const every of [1000, 50, 12]) {
    it(`leave the servers at the most that ran at once: one in ${every}`, () => {
      const rows = jobs.map((c, i) =>
        i % every === 5 ? { ...c, start: c.start + 40_000, end: c.end + 40_000 } : c,
      );
      const peak = max(
        rows,
        (c) => rows.filter((o) => o.start <= c.start && c.start < o.end).length,
      );
      assert.equal(measured(logOf({ arrival, start, end }, rows)).servers, peak);
    });
  }
});

describe("a log whose first rows have no times", () => {
  const after = (count, blank, columns) => {
    const [header, ...rows] = logOf({ id: (c, i) => `job${i}`, ...columns }).split("\n");
    return [header, ...range(count).map((i) => `old${i},${blank}`), ...rows].join("\n");
  };

  for (const [count, blank] of [
    [2100, ",,"],
    [1995, "NULL,NULL,NULL"],
    [2100, `,,${end(clients[0])}`],
  ]) {
    it(`is read from the later ones, after ${count} rows of "${blank}"`, () =>
      assertRead(after(count, blank, { arrival, start, end })));
  }

  it("is read under headers that say nothing", () =>
    assertRead(after(2100, ",,", { x: arrival, y: start, z: end })));

  it("is read if they have only an arrival", () => {
    const found = readWhole(after(2100, `${arrival(clients[0])},,`, { arrival, wait, service }));
    assertDigits(found.service, mean(clients, service), 9);
  });

  it("is read from JSON whose first records lack the keys", () => {
    const timed = clients.map((c) => ({
      id: 1,
      created: c.arrival,
      started: c.start,
      ended: c.end,
    }));
    assertRead(JSON.stringify([...range(5100).map((id) => ({ id })), ...timed]));
  });
});

describe("jobs that hold several processors get a warning", () => {
  const cpus = (c, i) => [1, 4, 16][i % 3];
  const job = {
    id: (c, i) => 9000 + i,
    uid: () => 1001,
    arrival,
    start,
    end,
    state: () => "COMPLETED",
  };
  const sacct = (more) =>
    headless(logOf({ ...job, ...more }))
      .replaceAll(",", "|")
      .replaceAll(";", ",");
  const logs = {
    "in sacct's list of resources": sacct({ tres: (c, i) => `billing=2;cpu=${cpus(c, i)};node=1` }),
    "in a count with no header": sacct({ nodes: () => 1, cpus }),
    "in any log that names them": logOf({ arrival, start, end, num_cpus: cpus }),
  };
  for (const [what, text] of Object.entries(logs)) {
    it(what, () => assert.match(warningsOf(text), /from 1 to 16 processors/));
  }

  it("and other numbers do not", () =>
    assert.doesNotMatch(
      warningsOf(sacct({ n: () => 1, x: (c, i) => noise(i, 90) })),
      /processors/,
    ));
});

describe("durations with no unit", () => {
  const pool = (servers, load, time, seed) => {
    const levels = [{ name: "all", rate: (3600 * servers * load) / time, service: time }];
    const days = Math.ceil(400 / (10 * levels[0].rate));
    return rounded(clientsOf({ servers, levels, days, seed })).slice(0, 1500);
  };
  const inUnits = (size, rows, digits = 0) => {
    const [waits, services] = [wait, service].map((of) => (c) => (of(c) / size).toFixed(digits));
    return logOf({ arrival, wait: waits, service: services }, rows);
  };

  for (const [servers, load, time] of [
    [1, 0.5, 900],
    [3, 0.8, 600],
    [5, 0.7, 1200],
    [20, 0.92, 7200],
  ]) {
    it(`are read in the unit that the queue of ${servers} shows`, () => {
      const rows = pool(servers, load, time, servers);
      for (const [size, digits] of [
        [1, 0],
        [60, 0],
        [0.001, 0],
        [3600, 3],
      ]) {
        const ratio = readWhole(inUnits(size, rows, digits)).service / mean(rows, service);
        assert.ok(Math.abs(ratio - 1) < 0.05, `units of ${size} s were read ${ratio} times over`);
      }
    });
  }

  it("are said to be minutes, and give way to the option", () => {
    const text = inUnits(60, clients, 2);
    assert.match(measured(text).notes.join(), /service from service in minutes.*names no unit/);
    assertDigits(readWhole(text, { unit: "s" }).service, mean(clients, service) / 60, 2);
  });

  const minutes = (of) => (c) => (of(c) / 60).toFixed(1);
  it("are read in minutes beside a service time with colons", () =>
    assertRead(logOf({ arrival, wait: minutes(wait), talk: (c) => span(service(c)) }), clients, 2));

  const doubtful = {
    "no waits": { arrival, service: minutes(service) },
    "waits that no queue explains": {
      arrival,
      wait: (c, i) => noise(i, 9),
      service: minutes(service),
    },
    "waits far shorter than the talk": {
      arrival,
      wait: (c, i) => noise(i, 9),
      talk: (c) => span(service(c)),
    },
    "times that are bare too": {
      arrival: minutes((c) => c.arrival - clients[0].arrival + 60),
      wait: minutes(wait),
      service: minutes(service),
    },
  };
  for (const [what, columns] of Object.entries(doubtful)) {
    it(`get a warning with ${what}`, () =>
      assert.match(warningsOf(logOf(columns)), /could well be minutes/));
  }

  it("get none where the queue, the times or the option show seconds", () => {
    for (const [columns, options] of [
      [{ arrival, wait, service }],
      [{ arrival, service }],
      [
        { arrival, start, end, wait, service },
        { arrival: "arrival", wait: "wait", service: "service" },
      ],
      [doubtful["no waits"], { unit: "s" }],
    ]) {
      assert.doesNotMatch(warningsOf(logOf(columns), options), /minutes/);
    }
  });
});
