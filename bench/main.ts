import { cpus } from "node:os";
import { benchMethods, benchRatios, benchSimulation } from "./engine";
import { benchKeystrokes } from "./keystroke";

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
benchRatios();
benchMethods();
benchSimulation();
void benchKeystrokes();
