import { cpus } from "node:os";
import { benchMethods, benchPatience, benchRatios, benchSimulation } from "./engine";
import { benchKeystrokes } from "./keystroke";

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
benchRatios();
benchMethods();
benchPatience();
benchSimulation();
void benchKeystrokes();
