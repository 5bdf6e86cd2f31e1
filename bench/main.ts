import { fork } from "node:child_process";
import { once } from "node:events";
import { cpus } from "node:os";
import { benchLogs } from "./data";
import { benchComparison, benchDisciplines } from "./disciplines";
import { benchLimits, benchMethods, benchPatience, benchRatios, benchSimulation } from "./engine";
import { benchKeystrokes } from "./keystroke";
import { benchLiveValues } from "./live-values";
import { benchPlans } from "./plan";
import { benchSimulator } from "./simulator";
import { benchSweeps } from "./sweep";

const PARTS: Record<string, () => unknown> = {
  ratios: benchRatios,
  methods: benchMethods,
  patience: benchPatience,
  limits: benchLimits,
  sweeps: benchSweeps,
  disciplines: benchDisciplines,
  comparison: benchComparison,
  simulation: benchSimulation,
  simulator: benchSimulator,
  values: benchLiveValues,
  logs: benchLogs,
  plans: benchPlans,
  keystrokes: benchKeystrokes,
};

/** Runs the parts that are named, or else all. */
async function bench(names: string[]): Promise<void> {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const name of Object.keys(PARTS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    // The simulator's loop slows once it has met many kinds of part, so each starts afresh.
    const [code] = (await once(fork(__filename, [name]), "exit")) as [number | null];
    if (code !== 0) process.exitCode = 1;
  }
}

if (process.send) void PARTS[process.argv[2]]();
else void bench(process.argv.slice(2));
