import assert from "node:assert/strict";
import { mean, quantile, range } from "d3-array";
import { assertWithin } from "../../support/assert";
import { inPieces, jsonOf, runOn } from "../../support/data";
import { clientsOf, csvOf, iso, MONDAY, plainLog } from "../../support/logs";

const replay = (file, options = {}) => jsonOf(runOn("replay", file, { log: "data", ...options }));
const rowFor = ({ rows }, servers) => rows.find((row) => row.servers === servers);
const waitOf = ({ arrival, start, end }) => (start ?? end) - arrival;
/** Times to the microsecond, which a log's dates would round. */
const exactLog = (clients) =>
  csvOf([
    ["arrived", "wait", "service", "priority"],
    ...clients.map((c) => [c.arrival, waitOf(c), c.start ? c.length : "", c.name]),
  ]);

const levels = [
  { name: "high", rate: 12, service: 200, cv: 1.5 },
  { name: "low", rate: 36, service: 400, cv: 1.5 },
];
// The same seed gives the same clients in any pool, served by code of the tests' own.
const bursts = { servers: 8, levels, days: 1, hours: [0, 48], batch: 6 };

describe("a replay of a log in which nobody leaves", () => {
  const text = exactLog(clientsOf(bursts));
  let found;
  before(() => (found = replay(text, { target: "90% within 1 min", servers: 11 })));

  it("reads the pool, reproduces the log, and has no chance in it", () => {
    assert.deepEqual(
      [found.servers, found.pool, found.reproduces, found.exact],
      [8, "fixed", true, true],
    );
    assertWithin(rowFor(found, 8).meanWait, found.observed.meanWait, 1e-4);
  });

  it("gives at every size what serving the same clients afresh gives", () => {
    assert.ok(found.rows[0].extra < 0 && rowFor(found, 11) && found.rows.at(-1).waited < 0.03);
    for (const row of found.rows) {
      const afresh = clientsOf({ ...bursts, servers: row.servers });
      const waits = afresh.map(waitOf);
      assertWithin(row.meanWait, mean(waits), 1e-4, String(row.servers));
      assertWithin(row.p90, quantile(waits, 0.9), 1e-4);
    }
  });

  it("does so for each share too, where the bursts are spells of heavy traffic", () => {
    const single = {
      ...bursts,
      servers: 7,
      batch: 1,
      busyness: (_, hour) => (hour % 3 < 0.6 ? 3 : 0.4),
    };
    const { rows } = replay(exactLog(clientsOf(single)), { target: "90% within 1 min" });
    for (const { servers, meanWait, p90, waited, achieved_1: achieved } of rows) {
      const afresh = clientsOf({ ...single, servers });
      const waits = afresh.map(waitOf);
      assertWithin(meanWait, mean(waits), 1e-4);
      assertWithin(p90, quantile(waits, 0.9), 1e-4);
      assertWithin(
        waited,
        mean(waits, (wait) => Number(wait > 0)),
        1e-9,
      );
      const low = afresh.filter(({ name }) => name === "low");
      assertWithin(
        achieved,
        mean(low, (each) => Number(waitOf(each) <= 60)),
        1e-9,
      );
    }
  });

  it("gives the fewest servers that meet a target, for every level or for each", () => {
    const [enough, fewer] = [0, 1].map((less) => rowFor(found, found.serversNeeded - less));
    assert.ok(Math.min(enough.achieved_0, enough.achieved_1) >= 0.9);
    assert.ok(Math.min(fewer.achieved_0, fewer.achieved_1) < 0.9);
    const own = replay(text, { target: "90% within 1 min; low: 50% within 1 h" });
    assert.ok(own.serversNeeded < found.serversNeeded);
    assert.throws(() => replay(text, { target: "lwo: 50% within 1 h" }), /no level "lwo".*low/);
    assert.match(
      replay(text, { target: "p99 response < 5 s" }).headline,
      /No number of servers meets/,
    );
  });

  it("tries a limit and a time-out on the same clients", () => {
    // With no room to wait, a client is served only if a server is free as it comes.
    const single = clientsOf({ ...bursts, servers: 7, batch: 1 });
    let busy = [];
    const isBlocked = ({ arrival, length }) => {
      busy = busy.filter((end) => end > arrival);
      return Number(busy.length === 7 || !busy.push(arrival + length));
    };
    const lossy = replay(exactLog(single), { queueLimit: 0, target: "blocked < 5%" });
    const lost = replay(exactLog(single), { queueLimit: 0, target: "lost < 5%" });
    assert.equal(lost.serversNeeded, lossy.serversNeeded);
    assertWithin(rowFor(lossy, 7).blocked, mean(single, isBlocked), 1e-9);
    assert.ok(lossy.reproduces && rowFor(lossy, lossy.serversNeeded).blocked <= 0.05);
    const { p90, abandoned } = rowFor(replay(text, { timeout: "1 min" }), 8);
    assert.ok(p90 <= 60.001 && abandoned > 0.1);
    assert.throws(() => replay(text, { target: "blocked < 5%" }), /Set the option queueLimit/);
    assert.throws(() => replay(text, { target: "lost < 5%", queueLimit: 3 }), /unclear at "lost"/);
  });

  it("counts the queue that each client finds, for a target on it", () => {
    const high = clientsOf(bursts).filter(({ name }) => name === "high");
    const ahead = high.map(
      ({ arrival }, nth) => high.slice(0, nth).filter(({ start }) => start > arrival).length,
    );
    assertWithin(
      rowFor(replay(text, { target: "mean queue < 1" }), 8).achieved_0,
      mean(ahead),
      1e-9,
    );
  });

  it("does not read the file again for another target or number of servers", () => {
    const file = inPieces(text);
    let readings = 0;
    const counted = { ...file, pieces: () => (readings++, file.pieces()) };
    replay(counted);
    const first = readings;
    replay(counted, { target: "80/20", servers: 30, hours: "9-17" });
    assert.equal(readings, first);
  });

  it("is where fit leads, when the model does not fit", () => {
    const result = runOn("fit", text, { log: "data", clients: 5000 });
    assert.equal(result.next.report, "replay");
    assert.match(jsonOf(result).headline, /does not fit.*replay the log[^.]*\.$/);
  });
});

describe("a replay of a log in which some leave", () => {
  const leaving = {
    ...bursts,
    servers: 6,
    batch: 3,
    levels: levels.map((l) => ({ ...l, patience: 300 })),
  };

  it("has margins that cover what the same clients would have met", () => {
    const covered = range(1, 9).flatMap((seed) => {
      const found = replay(plainLog(clientsOf({ ...leaving, seed })), { servers: 8 });
      assert.deepEqual([found.servers, found.reproduces, found.exact], [6, true, false]);
      const [row, afresh] = [rowFor(found, 8), clientsOf({ ...leaving, seed, servers: 8 })];
      return [
        Math.abs(row.meanWait - mean(afresh, waitOf)) <= row.meanWait_margin,
        Math.abs(row.abandoned - mean(afresh, ({ start }) => Number(!start))) <=
          row.abandoned_margin,
      ];
    });
    assert.ok(covered.filter(Boolean).length >= 13, covered.join());
  });

  it("is the same for one seed, and differs for another", () => {
    const text = plainLog(clientsOf(leaving));
    const [a, b, c] = [1, 1, 2].map((seed) => replay(text, { seed }).rows[0].meanWait);
    assert.ok(a === b && a !== c);
  });
});

describe("the pool of a replay", () => {
  const one = {
    levels: [{ name: "All", rate: 48, service: 300 }],
    days: 1,
    hours: [0, 48],
    batch: 4,
  };

  it("varies by half hour where that is clearly nearer to the log", () => {
    const shift = (servers, hours, rate) =>
      clientsOf({ servers, hours, days: 6, levels: [{ name: "All", rate, service: 120 }] });
    const text = plainLog([...shift(2, [6, 9], 48), ...shift(9, [10, 13], 230)]);
    const found = replay(text, { target: "80/20", servers: 5 });
    assert.deepEqual(
      [found.pool, found.reproduces, found.servers, found.serversNeeded],
      ["varying", true, 9, null],
    );
    assert.ok(
      found.extraNeeded >= 1 &&
        found.rows.some(({ servers, extra }) => servers === 5 && extra === null),
    );
    assert.equal(replay(text, { pool: "fixed" }).reproduces, false);
  });

  it("adds a common pick-up back to each wait", () => {
    const late = clientsOf({ ...one, servers: 7 }).map((c) => ({
      ...c,
      start: c.start + 4,
      end: c.end + 4,
    }));
    const found = replay(plainLog(late), { servers: 200 });
    assert.deepEqual([found.servers, found.reproduces], [7, true]);
    assertWithin(rowFor(found, 200).meanWait, 4, 0.01);
  });

  it("keeps a server for a job that was still running", () => {
    const rows = clientsOf({ ...one, servers: 6 }).map((c) => [
      iso(c.arrival),
      iso(c.start),
      iso(c.end),
      "done",
    ]);
    const running = [iso(MONDAY), iso(MONDAY), "", "running"];
    const found = replay(csvOf([["arrived", "started", "ended", "status"], running, ...rows]));
    assert.deepEqual([found.servers, found.exact], [7, true]);
    assertWithin(
      rowFor(found, 7).meanWait,
      found.observed.meanWait,
      0.02 * found.observed.meanWait,
    );
  });

  it("must be given for a log with no waits", () => {
    const clients = clientsOf({ ...one, servers: 7, batch: 1 });
    const text = csvOf([["arrived", "service"], ...clients.map((c) => [c.arrival, c.length])]);
    assert.throws(() => replay(text), /no waits.*option servers/);
    const found = replay(text, { servers: 7 });
    assert.equal(found.reproduces, null);
    assertWithin(rowFor(found, 7).meanWait, mean(clients, waitOf), 1e-4);
  });

  it("is said not to reproduce a log of two pools, first, and with that cause", () => {
    const pool = (servers, seed, queue) =>
      clientsOf({ ...one, servers, seed }).map((c) => [
        iso(c.arrival),
        iso(c.start),
        iso(c.end),
        queue,
      ]);
    const text = csvOf([
      ["arrived", "started", "ended", "partition"],
      ...pool(5, 1, "gpu"),
      ...pool(30, 2, "cpu"),
    ]);
    const found = replay(text, { level: "none" });
    assert.equal(found.reproduces, false);
    assert.match(found.headline, /^The replay does not reproduce the log, so the rest is rough/);
    assert.match(found.warnings[0], /several pools in one log: partition/);
    assert.equal(replay(text, { where: "partition=gpu" }).reproduces, true);
  });

  it("answers for the number of servers that it is asked to try", () => {
    const found = replay(plainLog(clientsOf(one)), { servers: 11 });
    assert.match(found.headline, /^With 11 servers, the mean wait would have been/);
    assert.ok(rowFor(found, 11));
  });

  it("names the figure that it does not reproduce", () => {
    const rows = range(300).map((i) => [
      new Date(Date.UTC(2025, 2, 10, 9, i)).toISOString(),
      ...(i % 4 ? [0, 30, "answered"] : ["", "", "abandoned"]),
    ]);
    const { headline } = replay(csvOf([["arrival", "wait", "service", "outcome"], ...rows]));
    assert.match(headline, /does not reproduce.* the share who left is .* was 25% in the log/);
  });

  it("is said not to reproduce waits that are not for a server", () => {
    const held = clientsOf({ ...one, servers: 50, batch: 1 }).map((c, i) =>
      i % 3 ? c : { ...c, start: c.start + 3600, end: c.end + 3600 },
    );
    const found = replay(plainLog(held));
    assert.equal(found.reproduces, false);
    assert.match(found.warnings[0], /waits that are not for a server/);
  });
});
