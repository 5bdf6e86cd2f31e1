import assert from "node:assert/strict";
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { ENCODINGS, folderWith, waitline } from "../support/cli";
import { emptyBlock, freshBlock, staleBlock } from "../support/documents";
import { itWithLinks } from "../support/platform";
import { exampleText } from "../support/reports";

const naming = (path) => `<!-- waitline summary\nscenario: ${path}\n-->\n<!-- /waitline -->\n`;
const read = (cwd, file = "a.md") => readFileSync(join(cwd, file), "utf8");

describe("waitline check", () => {
  it("passes fresh tables", () => {
    const { status, stdout } = waitline(["check", "a.md"], {
      cwd: folderWith({ "a.md": freshBlock() }),
    });
    assert.deepEqual([status, stdout], [0, ""]);
  });

  it("searches folders, prints file:line for a stale table, exits 1 and changes nothing", () => {
    const text = `# Plan\n\n${staleBlock()}`;
    const cwd = folderWith({ "docs/a.md": text, "node_modules/b.md": text, "c.txt": text });
    const { status, stdout } = waitline(["check", "."], { cwd });
    assert.equal(
      stdout,
      `${join("docs", "a.md")}:3:1: This table no longer follows from its inputs.\n`,
    );
    assert.equal(status, 1);
    assert.equal(read(cwd, "docs/a.md"), text);
  });

  it("finds a table in every dialect of Markdown", () => {
    const names = "qmd Rmd mdx mdown mkd mdwn markdn mdtxt mdtext workbook MD".split(" ");
    const cwd = folderWith(Object.fromEntries(names.map((name) => [`a.${name}`, staleBlock()])));
    assert.match(waitline(["check", "."], { cwd }).stderr, /0 fresh, 11 stale/);
  });

  itWithLinks("follows a link once, and says when it passes over one that leads outside", () => {
    const home = folderWith({
      "out.md": staleBlock(),
      "in/a.md": staleBlock(),
      "in/b.txt": staleBlock(),
    });
    const cwd = join(home, "in");
    const links = { "again.md": "a.md", "b.md": "b.txt", "far.md": "../out.md", "dead.md": "none" };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(cwd, link));
    const { stdout, stderr } = waitline(["check", "."], { cwd });
    assert.deepEqual(stdout.match(/^[\w.]+/gm), ["a.md", "b.md"]);
    assert.match(stderr, /^far.md: This link leads outside/);
  });

  it("exits 2 for a broken block or a missing file, and still checks the rest", () => {
    const cwd = folderWith({ "a.md": emptyBlock("lots"), "b.md": staleBlock() });
    const { status, stdout, stderr } = waitline(["check", "none.md", "a.md", "b.md"], { cwd });
    assert.match(stdout, /^a.md:2:7: load "lots".*\nb.md:1:1: /);
    assert.match(stderr, /^none.md: Cannot read it/);
    assert.equal(status, 2);
  });
});

describe("waitline update", () => {
  for (const [encoding, encode] of Object.entries(ENCODINGS)) {
    it(`keeps ${encoding}, and a missing final newline`, () => {
      const around = (block) => encode(`Café – prices\n\n${block}\n\nNo newline`);
      const cwd = folderWith({ "a.md": around(staleBlock(0.8)) });
      assert.equal(waitline(["update", "a.md"], { cwd }).status, 0);
      assert.deepEqual(readFileSync(join(cwd, "a.md")), around(freshBlock(0.8)));
    });
  }

  it("writes a name that Windows-1252 lacks as entities, which stay fresh", () => {
    const cwd = folderWith({
      "a.md": Buffer.from(`Café\n\n${naming("b.yaml")}`, "latin1"),
      "b.yaml": exampleText("bank").replace("name: Regular", "name: רגיל"),
    });
    waitline(["update", "a.md"], { cwd });
    assert.match(read(cwd), /&#1512;/);
    assert.equal(waitline(["check", "a.md"], { cwd }).status, 0);
  });

  it("writes no name that it may have misread in a damaged file", () => {
    const bytes = Buffer.concat([
      Buffer.from([0xff, 10, 10]),
      Buffer.from(emptyBlock().replace("load", "title: Déjà vu\nload")),
    ]);
    const cwd = folderWith({ "a.md": bytes });
    assert.match(waitline(["update", "a.md"], { cwd }).stderr, /Save it as UTF-8/);
    assert.deepEqual(readFileSync(join(cwd, "a.md")), bytes);
  });

  it("rewrites a notebook's Markdown cells, and no other byte", () => {
    const cell = (cell_type, text) => ({ cell_type, metadata: {}, source: text.split(/(?<=\n)/) });
    const notebook = (block) =>
      JSON.stringify(
        {
          cells: [
            cell("code", staleBlock()),
            cell("markdown", `# Plan\n\n${block}\n\n${block}`),
            { cell_type: "markdown", source: block },
          ],
          nbformat: 4,
        },
        null,
        1,
      ).replace('"nbformat": 4', '"nbformat": 4.0');
    const cwd = folderWith({ "a.ipynb": notebook(staleBlock(0.8)) });
    const line = Number(
      /^a.ipynb:(\d+): This table/.exec(waitline(["check", "."], { cwd }).stdout)[1],
    );
    assert.match(
      read(cwd, "a.ipynb")
        .split("\n")
        .slice(line - 3, line)
        .join(),
      /# Plan.*<!-- waitline/,
    );
    assert.equal(waitline(["update", "."], { cwd }).status, 0);
    assert.equal(read(cwd, "a.ipynb"), notebook(freshBlock(0.8)));
  });

  itWithLinks("keeps permissions and links, and leaves no other file behind", () => {
    const cwd = folderWith({ "a.md": staleBlock(0.8) });
    chmodSync(join(cwd, "a.md"), 0o764);
    const { mode } = statSync(join(cwd, "a.md"));
    symlinkSync("a.md", join(cwd, "link.md"));
    waitline(["update", "link.md"], { cwd });
    assert.equal(read(cwd), freshBlock(0.8));
    assert.equal(statSync(join(cwd, "a.md")).mode, mode);
    assert.ok(lstatSync(join(cwd, "link.md")).isSymbolicLink());
    assert.deepEqual(readdirSync(cwd), ["a.md", "link.md"]);
  });

  it("does not write a file with nothing stale", () => {
    const cwd = folderWith({ "a.md": freshBlock() });
    const identity = ({ ino, mtimeMs }) => [ino, mtimeMs];
    const before = identity(statSync(join(cwd, "a.md")));
    assert.equal(waitline(["update", "."], { cwd }).status, 0);
    assert.deepEqual(identity(statSync(join(cwd, "a.md"))), before);
  });

  it("updates the sound blocks beside a broken one, and exits 2", () => {
    const cwd = folderWith({ "a.md": `${emptyBlock("lots")}\n\n${staleBlock(0.8)}` });
    assert.equal(waitline(["update", "a.md"], { cwd }).status, 2);
    assert.equal(read(cwd), `${emptyBlock("lots")}\n\n${freshBlock(0.8)}`);
  });

  it("leaves a read-only file as it is", () => {
    const cwd = folderWith({ "a.md": staleBlock() });
    chmodSync(join(cwd, "a.md"), 0o444);
    const { status, stderr } = waitline(["update", "a.md"], { cwd });
    assert.match(stderr, /read-only/);
    assert.deepEqual([status, read(cwd)], [2, staleBlock()]);
  });
});

describe("a scenario path", () => {
  function check(path, { repository = true } = {}) {
    const home = folderWith({
      "outside.yaml": exampleText("bank"),
      "project/docs/a.md": "",
      "project/inside.yaml": exampleText("bank"),
      ...(repository && { "project/.git/HEAD": "" }),
    });
    const cwd = join(home, "project/docs");
    writeFileSync(join(cwd, "a.md"), naming(path.replace("HOME", home)));
    if (path === "link.yaml") symlinkSync(join(home, "outside.yaml"), join(cwd, "link.yaml"));
    if (path.startsWith("up/")) symlinkSync(home, join(cwd, "up"));
    return waitline(["check", "a.md"], { cwd }).stdout;
  }

  it("may go anywhere in the repository", () =>
    assert.match(check("../inside.yaml"), /no longer follows/));

  it("stays in the current folder where there is no repository", () => {
    assert.match(check("../inside.yaml", { repository: false }), /leads outside/);
  });

  for (const path of [
    "../../outside.yaml",
    "..\\..\\outside.yaml",
    "HOME/outside.yaml",
    "link.yaml",
    "up/outside.yaml",
  ]) {
    (/^(link|up)/.test(path) ? itWithLinks : it)(`cannot leave as ${path}`, () =>
      assert.match(check(path), /^a.md:2:11: .* leads outside/),
    );
  }
});
