import { cpus } from "node:os";
import { benchLogs } from "./data";
import { benchLimits, benchMethods, benchPatience, benchRatios, benchSimulation } from "./engine";
import { benchKeystrokes } from "./keystroke";
import { benchPlans } from "./plan";

const PARTS: Record<string, () => unknown> = {
  ratios: benchRatios,
  methods: benchMethods,
  patience: benchPatience,
  limits: benchLimits,
  simulation: benchSimulation,
  logs: benchLogs,
  plans: benchPlans,
  keystrokes: benchKeystrokes,
};

/** Runs the parts that are named, or else all. */
async function bench(names: string[]): Promise<void> {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const [name, part] of Object.entries(PARTS)) {
    if (names.length === 0 || names.includes(name)) await part();
  }
}

void bench(process.argv.slice(2));
