import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { dependencies } from "../package.json";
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

/**
 * The library is CommonJS, so the packages that are only ES modules are bundled into it. Its two
 * entries share one file of errors, so that `instanceof WaitlineError` holds for both.
 */
const library: BuildOptions = {
  ...node,
  entryPoints: {
    "library/index": "src/library/index.ts",
    "library/theory": "src/library/theory.ts",
    "library/errors": "src/errors.ts",
  },
  external: Object.keys(dependencies),
  minify: false,
  sourcemap: false,
  plugins: [
    {
      name: "shared errors",
      setup: (plugin) =>
        plugin.onResolve({ filter: /^(\.\.?\/)+errors$/ }, () => ({
          path: "./errors.js",
          external: true,
        })),
    },
  ],
};

async function bundle(options: BuildOptions): Promise<string[]> {
  const common = { absWorkingDir: ROOT, outdir: dist, bundle: true, minify: true, sourcemap: true };
  const { metafile } = await build({ ...common, ...options, metafile: true });
  return Object.keys(metafile.inputs);
}

async function buildAll(): Promise<void> {
  rmSync(dist, { recursive: true, force: true });
  const inputs = await Promise.all([...bundles, library].map(bundle));
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), noticesFor(inputs.flat()));
  writeFileSync(join(dist, "scenario.schema.json"), JSON.stringify(scenarioJsonSchema(), null, 2));
  run(process.execPath, [
    require.resolve("typescript/bin/tsc"),
    "--project",
    join(ROOT, "tsconfig.library.json"),
  ]);
}

void buildAll();
