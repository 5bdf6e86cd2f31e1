import { join } from "node:path";
import { buildSync } from "esbuild";
import { CACHE, ROOT } from "../project";
import { newWorkspace, type Workspace } from "./workspace";

export interface HostSuite extends Workspace {
  readonly suite: string;
}

/** Bundles the tests that run inside an extension host, and makes a workspace for them. */
export function prepareHostSuite(): HostSuite {
  const suite = join(CACHE, "host-suite.js");
  buildSync({
    entryPoints: [join(ROOT, "test/vscode/host/index.ts")],
    outfile: suite,
    bundle: true,
    platform: "node",
    external: ["vscode", "mocha"],
  });
  return { ...newWorkspace(), suite };
}
