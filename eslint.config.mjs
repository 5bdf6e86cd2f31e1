import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import ts from "typescript-eslint";

/** From the inside out. A layer imports only those before it. */
const LAYERS = [
  "engine",
  "planning",
  "scenario",
  "data",
  "fitting",
  "reports",
  "formats",
  "documents",
  "files",
  "cli",
  "extension",
];

const NODE = { group: ["node:*"], message: "Only files/, cli/ and extension/ use Node." };
const VSCODE = {
  regex: "^vscode$",
  message: "Only extension/ imports vscode, outside its worker.",
};
const TOOLKIT = { group: ["@vscode/webview-ui-toolkit"], message: "Use webview/controls.tsx." };

function restrict(files, patterns, ignores = []) {
  const paths = builtinModules.map((name) => ({ name, message: `Write node:${name}.` }));
  const rules = { "@typescript-eslint/no-restricted-imports": ["error", { paths, patterns }] };
  return { files, ignores, rules };
}

function layerRule(layer, index) {
  const outer = [...LAYERS.slice(index + 1), "webview", "library", "panel"];
  const inward = {
    regex: `^(\\.\\./)+(${outer.join("|")})(/|$)`,
    message: "Imports point inward.",
  };
  return restrict(
    [`src/${layer}/**`],
    [inward, VSCODE, ...(index < LAYERS.indexOf("files") ? [NODE] : [])],
  );
}

const SOLVES_NOTHING = {
  regex: "/(engine|planning)(/|$)|(src|\\.\\.)/(reports|library)$",
  allowTypeImports: true,
  message: "Only the worker loads the engine.",
};

export default defineConfig(
  globalIgnores(["dist", ".cache", ".vscode-test"]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ["{src,webview,scripts,bench}/**/*.{ts,tsx}"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ["{src,webview}/**/*.{ts,tsx}"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".tsx"] })],
    },
    rules: { "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }] },
  },
  { rules: { curly: ["error", "multi-line"], eqeqeq: "error" } },
  {
    files: ["**/*.cjs"],
    languageOptions: { sourceType: "commonjs", globals: { console: "readonly" } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  LAYERS.slice(0, -1).map(layerRule),
  restrict(["src/*.ts", "src/{library,panel}/**"], [NODE, VSCODE]),
  restrict(["src/extension/**"], [SOLVES_NOTHING]),
  restrict(["src/extension/worker/**"], [VSCODE]),
  restrict(["webview/**"], [NODE, VSCODE, SOLVES_NOTHING]),
  restrict(["webview/**"], [NODE, VSCODE, SOLVES_NOTHING, TOOLKIT], ["webview/controls.tsx"]),
);
