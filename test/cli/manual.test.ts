import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import MarkdownIt from "markdown-it";
import { ROOT, run } from "../../scripts/project";
import { parseScenario, solve } from "../../src/library";
import { reports } from "../../src/reports";
import * as theory from "../../src/library/theory";
import { folderWith, waitline } from "../support/cli";
import { statuses } from "../support/documents";
import { anchorsOf, referencesOf } from "../support/links";
import { exampleText } from "../support/reports";

const MANUAL = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const PAGES = ["README.md", ...MANUAL, "CHANGELOG.md", "CONTRIBUTING.md"];
const read = (page) => readFileSync(join(ROOT, page), "utf8");

function examplesIn(...languages) {
  const examples = PAGES.flatMap((page) =>
    new MarkdownIt()
      .parse(read(page), {})
      .filter(({ type, info }) => type === "fence" && languages.includes(info))
      .map(({ content, map }) => ({ code: content, place: `${page}:${map[0] + 1}` })),
  );
  assert.ok(examples.length > 0);
  return examples;
}

const COMMAND = /^(npx )?waitline /;
const EDIT = /^# Give each level of (\S+) a line such as "(.*)"/;

/** Does what a line of a shell example says: runs its command, or makes the edit that it asks for. */
function follow(line, cwd) {
  if (EDIT.test(line)) {
    const [, name, added] = EDIT.exec(line);
    const text = readFileSync(join(cwd, name), "utf8");
    writeFileSync(join(cwd, name), text.replace(/^( +)arrivals:.*/gm, `$&\n$1${added}`));
  } else if (COMMAND.test(line)) {
    const words = line.replace(COMMAND, "").match(/"[^"]*"|\S+/g);
    const args = words.map((word) => word.replaceAll('"', ""));
    const { status, stderr } = waitline(args, { cwd });
    assert.equal(status, 0, `${line}\n${stderr}`);
  }
}

describe("the manual", () => {
  for (const { code, place } of examplesIn("yaml", "json")) {
    it(`has a scenario that solves at ${place}`, () =>
      assert.ok(solve(parseScenario(code)).load < 1));
  }

  for (const { code, place } of examplesIn("markdown")) {
    it(`has a block that Update would fill at ${place}`, () => {
      assert.deepEqual(
        statuses(code, () => exampleText("bank")),
        ["stale"],
      );
    });
  }

  for (const { code, place } of examplesIn("js")) {
    it(`has a program that prints what its comments say at ${place}`, () => {
      const printed = run(process.execPath, ["--input-type=module"], { cwd: ROOT, input: code });
      assert.deepEqual(printed.trim().split(/\r?\n/), code.match(/(?<=; \/\/ ).*/g));
    });
  }

  for (const { code, place } of examplesIn("sh")) {
    const lines = code.split("\n");
    if (!lines.some((line) => COMMAND.test(line))) continue;
    it(`has commands that work, in their order, at ${place}`, () => {
      const cwd = folderWith();
      // The README's commands run in a clone, and the manual's among the examples.
      const folder = place.startsWith("README.md") ? "examples" : ".";
      cpSync(join(ROOT, "examples"), join(cwd, folder), { recursive: true });
      for (const line of lines) follow(line, cwd);
    });
  }

  it("gives ways to type a value that all read", () => {
    const valuesOf = (kind) =>
      new RegExp(`^\\| ${kind} +\\| \`.*(\\n\\|  .*)*`, "m")
        .exec(read("docs/scenarios.md"))[0]
        .match(/`[^`]+`/g)
        .map((value) => value.slice(1, -1));
    const level = { arrivals: "1/h" };
    const scenarios = [
      ...valuesOf("Time").map((serviceTime) => ({ servers: 1, serviceTime, levels: [level] })),
      ...valuesOf("Rate").map((arrivals) => ({ servers: 1, serviceTime: "1 s", arrivals })),
      ...valuesOf("Share").map((highFraction) => ({ load: 0.5, highFraction })),
      ...valuesOf("Target").map((target) => ({
        servers: 1,
        serviceTime: "1 s",
        levels: [{ ...level, target }],
      })),
    ];
    assert.ok(scenarios.every((scenario) => solve(scenario).load > 0));
  });

  it("lists every option of every report, and every export of the theory", () => {
    const common = ["digits", "only", "label", "chart", "id"];
    const everyReport = /Every report takes .*/.exec(read("docs/command-line.md"))[0];
    for (const key of common) assert.ok(everyReport.includes(`\`${key}\``), key);
    for (const { name, controls } of reports.map(({ info }) => info)) {
      const row = new RegExp(`^\\| \`${name}\` .*`, "m").exec(read("docs/command-line.md"))[0];
      const options = Object.keys(controls).filter(
        (key) => !common.includes(key) && !controls[key].chartOnly,
      );
      assert.deepEqual(row.split("|")[3].match(/\w+/g).sort(), options.sort());
    }
    for (const name of Object.keys(theory)) {
      assert.ok(read("docs/library.md").includes(`\`${name}(`), name);
    }
  });

  it("links only to files and headings that exist", () => {
    for (const page of PAGES) {
      for (const [link] of read(page).matchAll(/(?<=\]\()(?!https:)[^)]+/g)) {
        const [path, anchor] = link.split("#");
        const target = path ? join(dirname(page), path) : page;
        assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
        assert.ok(!anchor || anchorsOf(read(target)).includes(anchor), `${page}: ${link}`);
      }
    }
  });

  it("leads from the README to every page", () => {
    const linked = ["docs/README.md", ...referencesOf(read("README.md")).links];
    assert.deepEqual(
      MANUAL.filter((page) => !linked.includes(page)),
      [],
    );
  });

  it("names only code that exists", () => {
    for (const [path] of read("docs/methods.md").matchAll(/(?<=`)(engine|reports)\/[^`]+/g)) {
      assert.ok(existsSync(join(ROOT, path.includes(".test.") ? "test/unit" : "src", path)), path);
    }
    const code = ["src", "webview", "scripts", "test"].flatMap((top) =>
      readdirSync(join(ROOT, top), { recursive: true }).map((path) =>
        `/${top}/${path}`.replaceAll("\\", "/"),
      ),
    );
    for (const page of ["docs/architecture.md", "CONTRIBUTING.md"]) {
      for (const [path] of read(page).matchAll(/(?<=`)(?!docs\/)\w[\w./-]*(\.tsx?|\/)(?=`)/g)) {
        assert.ok(
          code.some((found) => found.includes(`/${path}`)),
          `${page}: ${path}`,
        );
      }
    }
  });
});
