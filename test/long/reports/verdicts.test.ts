import assert from "node:assert/strict";
import { sum } from "d3-array";
import fc from "fast-check";
import { lossBounds } from "../../../src/engine/loss-bounds";
import { toJson } from "../../../src/formats/data";
import { toText } from "../../../src/formats/text";
import { solve, staff } from "../../../src/library";
import { checkScenario, poolOfScenario } from "../../../src/scenario/check";
import { between, forAll } from "../../support/property";
import { json, run } from "../../support/reports";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const decades = (low, high) => between(low, high).map((exponent) => 10 ** exponent);
const places = decades(0, 6).map(Math.floor);

/** Pools of every kind, exact and simulated, from nearly idle to many times overloaded. */
const anyPool = (load, serviceCv = fc.constantFrom(1, 1, 0, 0.5, 2)) =>
  fc
    .record({
      servers: fc.integer({ min: 1, max: 30 }),
      load,
      serviceCv,
      queueLimit: sometimes(places),
      levels: fc.array(
        fc.record({
          weight: between(0.1, 1),
          own: fc.oneof(
            fc.constant({}),
            fc.record({ queueLimit: places }),
            fc.record({ timeout: decades(-1, 5) }),
            fc.record({ patience: decades(-1, 3) }),
          ),
        }),
        { minLength: 1, maxLength: 3 },
      ),
    })
    .map(({ load, levels, ...pool }) => {
      const scale = (load * pool.servers) / sum(levels, ({ weight }) => weight);
      return {
        ...pool,
        serviceTime: 1,
        levels: levels.map(({ weight, own }) => ({ arrivals: weight * scale, ...own })),
      };
    });

const withTargets = (pools) =>
  fc.tuple(pools, between(0.5, 0.95), decades(-1, 1)).map(([pool, share, time]) => ({
    ...pool,
    levels: pool.levels.map((level) => ({
      ...level,
      target: [
        `${Math.round(100 * share)}% within ${time.toFixed(2)}`,
        ...((level.queueLimit ?? pool.queueLimit) ? ["blocked < 2%"] : []),
        ...((level.timeout ?? level.patience) ? ["abandon < 5%"] : []),
      ],
    })),
  }));

const quick = { clients: 10_000 };

describe("every solver", () => {
  it("serves no more work than the servers can do", () => {
    forAll([anyPool(fc.oneof(between(0.9, 1.2), between(1, 20)))], (scenario) => {
      const solution = solve(scenario, quick);
      const served = ({ levels }) =>
        sum(levels, ({ stable, abandoned, blocked }, i) => {
          assert.ok(abandoned + blocked <= 1 + 1e-12);
          return stable ? scenario.levels[i].arrivals * (1 - abandoned - blocked) : 0;
        });
      // A settled run errs by chance alone, and a hundred cases need more than a 95% margin.
      const chance = solution.isUnsettled ? 0 : 2 * solution.margin(served);
      assert.ok(served(solution) <= scenario.servers * (1 + 1e-9) + chance);
    });
  });

  it("loses a share that lies within the bounds which decide for an unsettled run", () => {
    forAll([anyPool(between(0.5, 2))], (scenario) => {
      const solution = solve(scenario, { clients: 30_000 });
      if (solution.isUnsettled) return;
      const pool = poolOfScenario(checkScenario(scenario));
      pool.levels.forEach((_, i) => {
        const lost = ({ levels }) => levels[i].abandoned + levels[i].blocked;
        const { least, most } = lossBounds(pool, i).lost;
        const slack = 2 * solution.margin(lost) + 1e-9;
        assert.ok(least - slack <= lost(solution) && lost(solution) <= most + slack);
      });
    });
  });
});

describe("a verdict", () => {
  it("in summary is met with the number that staff gives, under the default options", () => {
    const pools = withTargets(anyPool(between(0.3, 0.9)));
    forAll(
      [pools],
      (scenario) => {
        const { rows } = json("summary", { ...scenario, servers: staff(scenario).servers });
        assert.ok(rows.every(({ met }) => met === true));
      },
      12,
    );
  });

  it("in a headline is that of its own table", () => {
    const pools = withTargets(anyPool(fc.oneof(between(0.3, 1.1), between(1, 50))));
    forAll(
      [pools],
      (scenario) => {
        const result = run("summary", scenario, quick);
        const { headline, rows } = JSON.parse([...toJson(result)].join(""));
        const flags = rows.map(({ met }) => met);
        assert.equal(/every target is met/.test(headline), flags.every(Boolean), headline);
        assert.equal(/ miss(es)? /.test(headline), flags.includes(false), headline);
        const text = JSON.stringify(toText(result));
        assert.doesNotMatch(text, /unknown amount|NaN/);
      },
      40,
    );
  });

  it("in staff's headline is the first row of its table that is enough", () => {
    forAll(
      [withTargets(anyPool(between(0.3, 1)))],
      (scenario) => {
        const { servers, rows } = json("staff", scenario, { ...quick, count: 3 });
        const row = rows.find(({ enough }) => enough);
        assert.equal(row.servers, servers);
        scenario.levels.forEach(({ target }, i) => {
          assert.ok(row[`achieved_${i}`] >= parseFloat(target[0]) / 100);
        });
      },
      20,
    );
  });
});
