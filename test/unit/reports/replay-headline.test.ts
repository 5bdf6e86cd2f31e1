import assert from "node:assert/strict";
import fc from "fast-check";
import { toText } from "../../../src/formats/text";
import { jsonOf, runOn } from "../../support/data";
import { clientsOf, MONDAY, plainLog, rounded } from "../../support/logs";
import { between, forAll } from "../../support/property";

const replay = (clients, options = {}) =>
  runOn("replay", plainLog(clients), { log: "data", ...options });

/** Jobs that come from midnight on, at a pool that opens at the hour `opens`. */
function opening(opens, { servers, batch, seed, load }) {
  const levels = [{ name: "all", rate: 3 * servers * load, service: 1200 }];
  const jobs = rounded(clientsOf({ servers, levels, batch, seed, days: 1, hours: [0, 14] }));
  const freeAt = new Array(servers).fill(MONDAY + 3600 * opens);
  return jobs.map((job) => {
    const free = Math.min(...freeAt);
    const start = Math.max(free, job.arrival);
    const end = (freeAt[freeAt.indexOf(free)] = start + Math.ceil(job.length));
    return { ...job, start, end };
  });
}

describe("a replay's headline", () => {
  const late = opening(12, { servers: 20, batch: 1, seed: 1, load: 0.3 });

  it("says that nothing starts before a late opening, which extra servers do not change", () => {
    for (const target of [undefined, "90% within 1 min"]) {
      const result = replay(late, { target });
      const { headline } = jsonOf(result);
      assert.match(headline, /would still have waited\. Nothing starts before 12:00.*no extra/);
      assert.doesNotMatch(headline, /hardly anybody|pick-up/i);
      assert.equal(result.freshness.claims.hardlyAnybodyWaits, false);
    }
  });

  it("agrees with its own table", () => {
    const pools = fc.record({
      servers: fc.integer({ min: 2, max: 12 }),
      batch: fc.constantFrom(1, 5),
      seed: fc.integer({ min: 1, max: 1000 }),
      load: between(0.4, 0.9),
    });
    const options = fc.record(
      {
        target: fc.constantFrom("90% within 1 min", "mean wait < 30 min"),
        pool: fc.constant("varying"),
        queueLimit: fc.constant(3),
        servers: fc.integer({ min: 1, max: 30 }),
      },
      { requiredKeys: [] },
    );
    const seen = new Set();
    const agrees = (opens, pool, chosen) => {
      const { headline, rows, ...facts } = jsonOf(replay(opening(opens, pool), chosen));
      const sizes = rows.filter(({ extra }) => extra !== null);
      const rowAfter = (words) => {
        const size = "(?:(\\d+) (more |fewer )?servers?|the servers that you had)";
        const match = new RegExp(words.replace("SIZE", size)).exec(headline);
        if (!match) return undefined;
        seen.add(words);
        const [, count = 0, way] = match;
        const extra = way === "fewer " ? -count : Number(count);
        return sizes.find((row) =>
          facts.pool === "fixed" ? row.servers === Number(count) : row.extra === extra,
        );
      };
      const ample = rowAfter("With SIZE[a-z ]*, hardly") ?? rowAfter("have queued with SIZE");
      const short = rowAfter("Even with SIZE");
      const needed = rowAfter("You need SIZE");
      assert.ok(ample ?? short ?? needed, headline);
      if (ample) assert.ok(ample.waited + (ample.blocked ?? 0) <= 0.05, headline);
      if (short) assert.ok(short.waited + (short.blocked ?? 0) > 0.05, headline);
      const fewest = sizes.find(({ enough }) => enough);
      assert.equal(needed, fewest, headline);
      if (headline.includes("No number of servers")) assert.ok(!rows.some((row) => row.enough));
    };
    forAll([fc.constantFrom(0, 0, 3, 12), pools, options], agrees, 40);
    assert.ok(seen.size >= 3);
  });
});

describe("a replay of a log whose times have fractions of a second", () => {
  it("takes no rounding of those times for a wait", () => {
    // Each job is queued in the very millisecond that the one before it ends.
    const at = (nth) => MONDAY + (61_137 * nth + 0.5) / 1000;
    const jobs = Array.from({ length: 300 }, (_, nth) => {
      const [arrival, end] = [at(nth), at(nth + 1)];
      return { name: "all", arrival, start: arrival + (nth % 15 === 0 ? 20 : 0), end };
    });
    const { header, rows } = toText(replay(jobs));
    const waits = rows.flatMap((row) => row.filter((_, j) => header[j].endsWith("wait")));
    assert.deepEqual(new Set(waits), new Set(["0 s"]));
  });
});
