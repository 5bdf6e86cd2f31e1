import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cross } from "d3-array";
import { buildSync } from "esbuild";
import { ROOT, run } from "../scripts/project";
import type { Scenario } from "../src/library";
import { brief, printTable } from "./measure";
import type { report } from "./work";

/** The git revision to time beside this checkout. By default, release 0.3. */
const REVISION = process.env.WAITLINE_BENCH_REVISION ?? "8635521";

function sharing(queueLimit: number, load: number, hasTargets: boolean): Scenario {
  const targets = ["90% within 1 s", "80% within 1 min; blocked < 10%"];
  const levels = targets.map((target) => ({
    arrivals: `${5 * load}/s`,
    ...(hasTargets && { target }),
  }));
  return { servers: 10, serviceTime: "1 s", queueLimit, levels };
}

export function benchSweeps(): void {
  const folder = mkdtempSync(join(tmpdir(), "waitline-bench-"));
  try {
    run("git", ["archive", "--output", join(folder, "source.tar"), REVISION], { cwd: ROOT });
    run("tar", ["-xf", "source.tar"], { cwd: folder });
    const builds = [ROOT, folder].map((source, i) => build(source, join(folder, `work-${i}.js`)));
    const pools = cross(cross([400, 800], [0.95, 1.1]), [false, true]);
    const rows = pools.map(([[places, load], hasTargets]) => [
      ...[String(places), String(load), hasTargets ? "yes" : "no"],
      ...["arrivals", "servers", "queueLimit"].map((vary) => {
        const scenario = sharing(places, load, hasTargets);
        const [now, then] = builds.map((each) => cpuTime(() => each("sweep", scenario, { vary })));
        return `${brief(now / then)} (${brief(now)} / ${brief(then)})`;
      }),
    ]);
    printTable(`Sweeps of two levels that share a limit, over ${REVISION}, with CPU seconds`, [
      ["Places", "Load", "Targets", "Arrivals vary", "Servers vary", "The limit varies"],
      ...rows,
    ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The reports of a source tree, with this checkout's packages. */
function build(source: string, file: string): typeof report {
  buildSync({
    entryPoints: [join(source, "bench", "work.ts")],
    nodePaths: [join(ROOT, "node_modules")],
    ...{ bundle: true, platform: "node", outfile: file },
  });
  return (createRequire(__filename)(file) as { report: typeof report }).report;
}

/** In seconds. Other programs on the machine move it far less than they do the clock. */
function cpuTime(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}
