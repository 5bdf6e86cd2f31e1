import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { parse } from "yaml";

const ROOT = join(__dirname, "../..");

function fencesIn(page, languages) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  const fence = new RegExp(`^\`\`\`(?:${languages})\\r?\\n([^]*?)^\`\`\``, "gm");
  return [...text.matchAll(fence)].map(([, code]) => code);
}

/** The compiler's messages on each program, which imports the library by its package's name. */
function compile(programs) {
  const options = {
    strict: true,
    // The manual's programs are JavaScript, and so leave their own parameters untyped.
    noImplicitAny: false,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    types: [],
    paths: {
      waitline: [join(ROOT, "src/library/index.ts")],
      "waitline/theory": [join(ROOT, "src/library/theory.ts")],
    },
  };
  const names = programs.map((_, i) => `/manual-${i}.ts`);
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => programs[names.indexOf(name)] ?? ts.sys.readFile(name);
  const program = ts.createProgram(names, options, host);
  return names.map((name) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(name))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
  );
}

describe("the library's types", function () {
  this.timeout(120_000);

  it("accept every program and scenario of the manual, and no misspelt key", () => {
    const use = (scenario) =>
      `import { solve, staff } from "waitline"; solve(${scenario}); staff(${scenario});`;
    const scenarios = fencesIn("scenarios.md", "yaml|json").map((text) => parse(text));
    const programs = fencesIn("library.md", "js");
    assert.ok(scenarios.some(({ arrivals }) => arrivals) && programs.length > 0);

    const [misspelt, ...messages] = compile([
      use(`{ servers: 2, serviceTime: 1, arivals: 1 }`),
      ...scenarios.map((scenario) => use(JSON.stringify(scenario))),
      ...programs,
    ]);
    assert.deepEqual(messages.flat(), []);
    assert.match(misspelt[0], /arivals/);
  });
});
