import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, type BuildOptions } from "esbuild";
import { scenarioJsonSchema } from "../src/scenario/schema";
import { noticesFor } from "./notices";
import { ROOT, run } from "./project";

const dist = join(ROOT, "dist");
const node: BuildOptions = { platform: "node", target: "node20", external: ["vscode"] };

const bundles: BuildOptions[] = [
  {
    ...node,
    entryPoints: { extension: "src/extension/main.ts", worker: "src/extension/worker/main.ts" },
    // Zod looks for it as it loads, which VS Code 1.101 and later log as an error.
    define: { navigator: "undefined" },
  },
  { ...node, entryPoints: { cli: "src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } },
  { target: "es2022", entryPoints: { "webview/main": "webview/main.tsx" } },
];

rmSync(dist, { recursive: true, force: true });
const inputs = bundles.flatMap((bundle) => {
  const { metafile } = buildSync({
    ...bundle,
    absWorkingDir: ROOT,
    outdir: dist,
    bundle: true,
    minify: true,
    sourcemap: true,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
});

writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), noticesFor(inputs));
writeFileSync(join(dist, "scenario.schema.json"), JSON.stringify(scenarioJsonSchema(), null, 2));
run(process.execPath, [
  require.resolve("typescript/bin/tsc"),
  "--project",
  join(ROOT, "tsconfig.library.json"),
]);
