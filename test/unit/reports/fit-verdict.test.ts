import assert from "node:assert/strict";
import fc from "fast-check";
import { assertWithin } from "../../support/assert";
import { fit } from "../../support/data";
import { blockOf, statuses } from "../../support/documents";
import { clientsOf, csvOf, iso, plainLog, rounded } from "../../support/logs";

const level = { name: "All", rate: 60, service: 300 };
const delayed = (clients, delayOf) =>
  clients.map((client, i) => {
    const [start, end] = [client.start, client.end].map((time) => time + delayOf(i));
    return client.start ? { ...client, start, end } : client;
  });

describe("the verdict of a fit", () => {
  const logs = fc.record({
    servers: fc.integer({ min: 1, max: 12 }),
    load: fc.constantFrom(0.3, 0.6, 0.8, 0.9, 0.97, 1.05, 1.5),
    count: fc.constantFrom(8, 40, 250, 250, 600, 1500),
    delay: fc.constantFrom(0, 0, 0, 2, 45, 600, 14_400),
    delayedShare: fc.constantFrom(1, 1, 0.1),
    patience: fc.constantFrom(Infinity, Infinity, 400),
    highShare: fc.constantFrom(0, 0, 0.02, 0.4),
    seed: fc.integer({ min: 1, max: 10_000 }),
  });

  it('is "fits" only if every figure is close, and often is where the model made the log', () => {
    const verdicts = [];
    const holds = ({ servers, load, count, delay, delayedShare, patience, highShare, seed }) => {
      const rate = (load * servers * 3600) / level.service;
      const levels = [
        { ...level, patience, name: "high", rate: rate * highShare },
        { ...level, patience, name: "low", rate: rate * (1 - highShare) },
      ].filter((each) => each.rate > 0);
      const clients = clientsOf({ servers, levels, days: 1, hours: [8, 8 + count / rate], seed });
      fc.pre(clients.filter(({ start }) => start).length > 2);
      const text = plainLog(delayed(clients, (i) => (i % (1 / delayedShare) === 0 ? delay : 0)));
      const { fits, rows, servers: found } = fit(text, { clients: 5000 });
      verdicts.push(fits);
      if (delay === 0 && load < 0.95) assert.notEqual(fits, false);
      if (!fits) return;
      const negligible = (0.02 * Math.max(...rows.map((row) => row.serviceTime))) / found;
      for (const { meanWait, predictedMeanWait, ...row } of rows) {
        assert.notEqual(predictedMeanWait, null);
        const isClose = Math.abs(Math.log(meanWait / predictedMeanWait)) <= Math.log(1.5);
        assert.ok(isClose || Math.abs(meanWait - predictedMeanWait) <= negligible);
        assertWithin(row.waited, row.predictedWaited, 0.15);
        assertWithin(row.abandoned, row.predictedAbandoned, 0.04);
      }
    };
    fc.assert(fc.property(logs, holds), { seed: 1, numRuns: 60 });
    for (const kind of [true, false, null]) {
      assert.ok(verdicts.filter((each) => each === kind).length >= 5, String(kind));
    }
  });

  it("rules out hours of waiting that a pool near full load could not have built up", () => {
    const levels = [{ ...level, rate: 280, service: 22 }];
    const clients = clientsOf({ servers: 2, levels, days: 1, hours: [16, 17] });
    const { fits, warnings } = fit(plainLog(delayed(clients, () => 14_400)));
    assert.equal(fits, false);
    assert.match(warnings.join(), /Every client waited at least 4 h/);
  });

  it("makes a block that gave another verdict stale, although its numbers hold", () => {
    const options = { log: "calls.csv", hours: "9-13", servers: 9 };
    const withOpening = (words) => (text) => ({
      ...text,
      answer: text.answer.map((each) => each.replace("The model does not fit this log", words)),
    });
    const statusWith = (words, change) =>
      statuses(blockOf("fit", undefined, options, { reword: withOpening(words), change }));
    const fitting = (result) => ({ ...result, facts: { ...result.facts, fits: true } });
    assert.deepEqual(statusWith("The model fits this log", fitting), ["stale"]);
    assert.deepEqual(statusWith("No fit"), ["fresh"]);
  });
});

describe("the servers of a log", () => {
  const busy = { servers: 40, levels: [{ ...level, rate: 216, service: 600 }], days: 1 };

  it("are those in service when a client who queued starts", () => {
    for (const seed of [1, 2, 3]) {
      const found = fit(plainLog(rounded(clientsOf({ ...busy, hours: [0, 24], seed }))));
      assert.deepEqual([found.servers, found.serversFrom], [40, "in service"]);
      assert.match(found.headline, /inferred from how many were in service/);
    }
  });

  it("are at least the most in service at once, where nobody queued", () => {
    const clients = clientsOf({ ...busy, servers: 1000 });
    const at = ({ start }) => clients.filter((c) => c.start <= start && c.end > start).length;
    const found = fit(plainLog(clients));
    assert.deepEqual([found.servers, found.serversFrom], [Math.max(...clients.map(at)), "peak"]);
  });

  it("come from the share who waited, where many services are not known", () => {
    const rows = clientsOf({ servers: 7, levels: [level], days: 10 }).map((c, i) => [
      iso(c.arrival),
      c.start - c.arrival,
      i % 2 ? c.end - c.start : "",
      "answered",
    ]);
    const found = fit(csvOf([["arrived", "wait", "service", "outcome"], ...rows]));
    assert.deepEqual([found.servers, found.serversFrom], [7, "share who waited"]);
    assert.match(found.headline, /inferred from the share who waited/);
  });

  it("are offered anew where fewer took clients than were in service", () => {
    const clients = clientsOf({ servers: 7, levels: [level], days: 10 });
    // Three jobs start on machines of their own, and are still running at the end.
    const endless = clients
      .slice(0, 3)
      .map(({ arrival }) => [iso(arrival), iso(arrival), "", "running"]);
    const rows = clients.map((c) => [iso(c.arrival), iso(c.start), iso(c.end), "done"]);
    const text = csvOf([["arrived", "started", "ended", "status"], ...endless, ...rows]);
    const found = fit(text);
    assert.deepEqual([found.servers, found.fits], [10, false]);
    assert.match(found.warnings.join(), /fits with the option servers: 7/);
    assert.equal(fit(text, { servers: 7 }).fits, true);
  });
});

describe("a short delay that every client has", () => {
  const clients = clientsOf({ servers: 8, levels: [level], days: 12 });
  const plain = fit(plainLog(clients));
  for (const [what, delayOf, mean] of [
    ["always the same", () => 2, 2],
    ["of a few rings", (i) => 3 + (i % 7), 6],
    ["too short to show in most rows", () => 0.3, 0.3],
  ]) {
    it(`is measured, shown and added to the prediction: ${what}`, () => {
      const found = fit(plainLog(rounded(delayed(clients, delayOf))));
      assert.deepEqual([found.servers, found.fits, found.causes], [8, true, []]);
      assertWithin(found.pickUp, mean, mean / 10);
      assertWithin(found.rows[0].waited, plain.rows[0].waited, 0.02);
      assertWithin(found.rows[0].predictedMeanWait - plain.rows[0].predictedMeanWait, mean, 0.3);
      assert.match(found.notes.join(), /Even with a server free/);
    });
  }

  it("is no queue where it is now and then long, in a pool with time to spare", () => {
    const quiet = clientsOf({ servers: 10, levels: [{ ...level, rate: 40 }], days: 8 });
    const withTail = (i) => -5 * Math.log(((i + 1) * Math.SQRT2) % 1);
    const early = quiet.map((c, i) => ({ ...c, arrival: c.arrival - withTail(i) }));
    const found = fit(plainLog(rounded(early)));
    assert.deepEqual([found.servers, found.fits], [10, true]);
    const coldStarts = quiet.map((c, i) => ({ ...c, arrival: c.arrival - (i % 10 ? 2 : 40) }));
    assert.equal(fit(plainLog(rounded(coldStarts))).servers, 10);
  });

  it("is not found in a pool that is so overloaded that nearly all wait", () => {
    assert.equal(plain.pickUp, 0);
    assert.equal(fit(plainLog(clientsOf({ servers: 3, levels: [level], days: 2 }))).pickUp, 0);
  });
});
