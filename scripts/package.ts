import { join } from "node:path";
import { name, version } from "../package.json";
import { ROOT } from "./project";
import { packageVsix } from "./vsix";

console.log(packageVsix(join(ROOT, `${name}-${version}.vsix`)));
