// Prints the fewest right digits that each method has on the reference values, by region.

import { methodNames } from "../src/engine/paper/methods";
import { attempt } from "../src/errors";
import { solve, WaitlineError, type MethodName, type Scenario } from "../src/library";
import { digitsOfAgreement } from "../src/reports/parts/cross-check";
import withPatience from "../test/reference/patience.json";
import reference from "../test/reference/two-level.json";
import { printTable } from "./measure";

type Point = (typeof reference)[number];
type Digits = (point: Point) => number[];

const conditional = true;
const isNearCritical = ({ load, highFraction }: Point): boolean =>
  Math.abs(load - highFraction) < 1e-3 * load;
const moderate = reference.filter(({ load }) => load <= 0.95);
const apart = moderate.filter((point) => !isNearCritical(point));

const REGIONS = {
  Pole: apart.filter(({ load, highFraction }) => highFraction < load),
  "Near critical": moderate.filter(isNearCritical),
  Cut: apart.filter(({ load, highFraction }) => highFraction > load),
  "Load 0.999": reference.filter(({ load }) => load > 0.95),
};

const marginal =
  (method: MethodName, least: number): Digits =>
  ({ load, highFraction, marginal }) => {
    const rows = marginal.filter(([, p]) => p > least);
    const count = Math.max(...rows.map(([n]) => n)) + 1;
    const { pmf, tail } = solve({ load, highFraction })
      .levels[1].queue({ conditional })
      .table({ method, count });
    return rows.flatMap(([n, p, beyond]) => [
      digitsOfAgreement(pmf[n], p),
      digitsOfAgreement(tail[n], beyond),
    ]);
  };

const joint =
  (method: MethodName, least: number): Digits =>
  ({ load, highFraction, joint }) => {
    const cells = joint.filter(([, , p]) => p > least);
    const [rows, columns] = [0, 1].map((i) => Math.max(...cells.map((cell) => cell[i])) + 1);
    const computed = solve({ load, highFraction }).joint({ method, rows, columns, conditional });
    return cells.map(([l, m, p]) => digitsOfAgreement(computed.at(l, m), p));
  };

const wait: Digits = ({ load, highFraction, wait }) => {
  const computed = solve({ load, highFraction }).levels[1].wait({ conditional });
  return wait.flatMap(([t, density, tail]) => [
    digitsOfAgreement(computed.pdf(t), density),
    digitsOfAgreement(computed.tail(t), tail),
  ]);
};

function printDigits(title: string, rows: (readonly [string, Digits])[]): void {
  const worst = (points: Point[], digits: Digits): string => {
    const least = attempt(() => Math.min(...points.flatMap(digits)));
    return least instanceof WaitlineError ? "refused" : (Math.floor(10 * least) / 10).toFixed(1);
  };
  printTable(title, [
    ["", ...Object.keys(REGIONS)],
    ...rows.map(([name, digits]) => [
      name,
      ...Object.values(REGIONS).map((points) => worst(points, digits)),
    ]),
  ]);
}

printDigits("The direct method, on every value", [
  ["PMF and tail", marginal("direct", 0)],
  ["Joint", joint("direct", 0)],
  ["Wait", wait],
]);
printDigits(
  "PMF and tail above 1e-12",
  methodNames.map((method) => [method, marginal(method, 1e-12)]),
);
printDigits(
  "Joint cells above 1e-6",
  methodNames.map((method) => [method, joint(method, 1e-6)]),
);

interface PatienceCase {
  readonly scenario: Scenario;
  readonly exact: boolean;
  readonly levels: readonly (Record<"meanWait" | "abandoned" | "meanWaitServed", number> &
    Record<"servedWithin" | "waitTail" | "pmf", number[][]>)[];
}

const cases = withPatience as unknown as PatienceCase[];
const pairs = cases
  .filter(({ exact }) => exact)
  .flatMap(({ scenario, levels }) =>
    solve(scenario).levels.map((level, i) => ({ level, expected: levels[i] })),
  );
const fewest = (compare: (pair: (typeof pairs)[0]) => number[][]): string => {
  const digits = pairs.flatMap(compare).map(([a, b]) => digitsOfAgreement(a, b));
  return (Math.floor(10 * Math.min(...digits)) / 10).toFixed(1);
};
printTable("Clients who leave", [
  ["Means and share who leave", "Served within", "Wait", "Queue"],
  [
    fewest(({ level, expected }) => [
      [level.wait().mean, expected.meanWait],
      [level.meanWaitServed, expected.meanWaitServed],
      [level.abandoned, expected.abandoned],
    ]),
    fewest(({ level, expected }) =>
      expected.servedWithin.map(([t, p]) => [level.servedWithin(t), p]),
    ),
    fewest(({ level, expected }) => expected.waitTail.map(([t, p]) => [level.wait().tail(t), p])),
    fewest(({ level, expected }) => expected.pmf.map(([n, p]) => [level.queue().pmf(n), p])),
  ],
]);

const SEEDS = 200;
printTable(`Share of ${SEEDS} seeds whose margin covers the true mean wait, by level`, [
  ["Scenario", "Covered"],
  ...cases
    .filter(({ exact }) => !exact)
    .map(({ scenario, levels }) => {
      const covered = levels.map(() => 0);
      for (let seed = 0; seed < SEEDS; seed++) {
        const run = solve(scenario, { seed });
        levels.forEach(({ meanWait }, i) => {
          const margin = run.margin((each) => each.levels[i].wait().mean);
          if (Math.abs(run.levels[i].wait().mean - meanWait) <= margin) covered[i]++;
        });
      }
      return [scenario.title ?? "", covered.map((count) => `${(100 * count) / SEEDS}%`).join(", ")];
    }),
]);
