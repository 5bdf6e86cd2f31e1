// Prints the fewest right digits that each method has on the reference values, by region.

import { methodNames } from "../src/engine/paper/methods";
import { attempt } from "../src/errors";
import { solve, WaitlineError, type MethodName, type Scenario } from "../src/library";
import { digitsOfAgreement } from "../src/reports/parts/cross-check";
import withLimits from "../test/reference/limits.json";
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

function printPaper(): void {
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
}

interface Case {
  readonly scenario: Scenario;
  readonly exact: boolean;
  readonly levels: readonly (Record<"meanWait" | "abandoned", number> &
    Partial<Record<"meanWaitServed" | "blocked", number>> &
    Record<"servedWithin" | "waitTail" | "pmf", number[][]>)[];
}

const [patienceCases, limitCases] = [withPatience, withLimits] as unknown as Case[][];

function printExact(title: string, cases: Case[]): void {
  const pairs = cases
    .filter(({ exact }) => exact)
    .flatMap(({ scenario, levels }) =>
      solve(scenario).levels.map((level, i) => ({ level, expected: levels[i] })),
    );
  const fewest = (compare: (pair: (typeof pairs)[0]) => number[][]): string => {
    const digits = pairs.flatMap(compare).map(([a, b]) => digitsOfAgreement(a, b));
    return (Math.floor(10 * Math.min(...digits)) / 10).toFixed(1);
  };
  printTable(title, [
    ["Means and shares", "Served within", "Wait", "Queue"],
    [
      fewest(({ level, expected }) => [
        [level.wait().mean, expected.meanWait],
        ...(expected.meanWaitServed ? [[level.meanWaitServed, expected.meanWaitServed]] : []),
        [level.blocked, expected.blocked ?? 0],
        [level.abandoned, expected.abandoned],
      ]),
      fewest(({ level, expected }) =>
        expected.servedWithin.map(([t, p]) => [level.servedWithin(t), p]),
      ),
      fewest(({ level, expected }) => expected.waitTail.map(([t, p]) => [level.wait().tail(t), p])),
      fewest(({ level, expected }) => expected.pmf.map(([n, p]) => [level.queue().pmf(n), p])),
    ],
  ]);
}

const SEEDS = 200;

type Measure = "meanWait" | "blocked";

function printCoverage(cases: Case[], measures: Measure[], clients?: number): void {
  const coverage = ({ scenario, levels }: Case): string[] => {
    const covered = measures.map(() => levels.map(() => 0));
    for (let seed = 0; seed < SEEDS; seed++) {
      const run = solve(scenario, { seed, clients });
      measures.forEach((measure, m) =>
        levels.forEach((expected, i) => {
          const read = ({ levels }: typeof run): number =>
            measure === "blocked" ? levels[i].blocked : levels[i].wait().mean;
          if (Math.abs(read(run) - (expected[measure] ?? NaN)) <= run.margin(read)) covered[m][i]++;
        }),
      );
    }
    return covered.map((counts) => counts.map((count) => `${(100 * count) / SEEDS}%`).join(", "));
  };
  printTable(`Share of ${SEEDS} seeds whose margin covers the true value, by level`, [
    [
      "Scenario",
      ...measures.map((measure) => (measure === "blocked" ? "Share blocked" : "Mean wait")),
    ],
    ...cases
      .filter(({ exact }) => !exact)
      .map((each) => [each.scenario.title ?? "", ...coverage(each)]),
  ]);
}

const PARTS: Record<string, () => void> = {
  paper: printPaper,
  patience() {
    printExact("Clients who leave", patienceCases);
    printCoverage(patienceCases, ["meanWait"]);
  },
  limits() {
    printExact("Limits and time-outs", limitCases);
    printCoverage(limitCases, ["meanWait", "blocked"], 100_000);
  },
};

const names = process.argv.slice(2);
for (const [name, part] of Object.entries(PARTS)) {
  if (names.length === 0 || names.includes(name)) part();
}
