import { cross } from "d3-array";
import type { Scenario } from "../src/library";
import { brief, printTable } from "./measure";
import { buildBoth, cpuTime, REVISION } from "./revision";

function sharing(queueLimit: number, load: number, hasTargets: boolean): Scenario {
  const targets = ["90% within 1 s", "80% within 1 min; blocked < 10%"];
  const levels = targets.map((target) => ({
    arrivals: `${5 * load}/s`,
    ...(hasTargets && { target }),
  }));
  return { servers: 10, serviceTime: "1 s", queueLimit, levels };
}

export function benchSweeps(): void {
  const builds = buildBoth();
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
}
