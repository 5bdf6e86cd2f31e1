import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT, run } from "../scripts/project";
import type { report } from "./work";

/** The git revision to time beside this checkout. By default, release 0.3. */
export const REVISION = process.env.WAITLINE_BENCH_REVISION ?? "8635521";

/** The reports of this checkout, and those of the earlier revision. */
export function buildBoth(): (typeof report)[] {
  const folder = mkdtempSync(join(tmpdir(), "waitline-bench-"));
  try {
    run("git", ["archive", "--output", join(folder, "source.tar"), REVISION], { cwd: ROOT });
    run("tar", ["-xf", "source.tar"], { cwd: folder });
    return [ROOT, folder].map((source, i) => build(source, join(folder, `work-${i}.js`)));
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
export function cpuTime(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}
