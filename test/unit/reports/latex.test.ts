import assert from "node:assert/strict";
import { toLatex } from "../../../src/formats/latex";
import { toText } from "../../../src/formats/text";
import { bank, run } from "../../support/reports";

const textOf = (options) => toText(run("queue", bank, options));
const rowsOf = (latex) =>
  latex.match(/(?<=\\midrule\n)[^]*?(?=\n\\bottomrule)/g).map((body) => body.split("\n"));

function rowFor(name, number) {
  const grid = { header: ["a", "b"], numeric: [false, true], rows: [[name, number]] };
  return rowsOf(toLatex({ ...textOf({ count: 1 }), ...grid }))[0][0];
}

describe("LaTeX", () => {
  it("is a booktabs table, with its label after its caption and its warnings in its float", () => {
    const text = textOf({ count: 2, columns: "pmf", label: "tbl-pmf" });
    const latex = toLatex({ ...text, caption: "A & B", warnings: ["5% off"], basis: "Inputs" });
    assert.match(latex, /^\\caption\{A \\& B\}\n\\label\{tbl-pmf\}$/m);
    assert.match(latex, /\\begin\{tabular\}\{rrr\}\n\\toprule\n/);
    assert.deepEqual(rowsOf(latex), [text.rows.map((row) => `${row.join(" & ")} \\\\`)]);
    assert.match(latex, /Warning:\} 5\\% off\\par\n[^]*Inputs\\par\n\\end\{table\}$/);
  });

  for (const [name, written] of Object.entries({
    "&%$#_{}": String.raw`\&\%\$\#\_\{\}`,
    "~^\\": String.raw`\textasciitilde{}\textasciicircum{}\textbackslash{}`,
    "<|>": String.raw`\textless{}\textbar{}\textgreater{}`,
    "[1] *": "{[}1{]} {*}",
    "a---b\nc": "a-{}-{}-b c",
    "1e-5 ν": String.raw`1e-5 \ensuremath{\nu}`,
  })) {
    it(`keeps the name ${JSON.stringify(name)} as text`, () =>
      assert.equal(rowFor(name, "1"), `${written} & 1 \\\\`));
  }

  it("sets exponents, signs and margins as mathematics", () => {
    assert.deepEqual(
      ["1.20e-7", "-3e+15", "≈2 ± 1 µs"].map((number) => rowFor("a", number).slice(4, -3)),
      [
        String.raw`$1.20{\times}10^{-7}$`,
        String.raw`\ensuremath{-}$3{\times}10^{15}$`,
        String.raw`\ensuremath{\approx}2 \ensuremath{\pm} 1 \ensuremath{\mu}s`,
      ],
    );
  });

  it("cuts a table that is larger than a page into parts, and loses no cell", () => {
    const header = Array.from({ length: 20 }, (_, j) => `c${j}`);
    const rows = Array.from({ length: 100 }, (_, i) => header.map((_, j) => `${i}/${j}`));
    const numeric = header.map(() => true);
    const latex = toLatex({ ...textOf({ count: 1 }), header, rows, numeric });
    const parts = rowsOf(latex);
    const width = (row) => row.replaceAll(" & ", "  ").length;
    assert.ok(parts.every((part) => part.length <= 40 && part.every((row) => width(row) <= 72)));
    assert.deepEqual(new Set(parts.join().match(/\d+\/\d+/g)), new Set(rows.flat()));
    assert.equal(latex.match(/\\caption/g).length, 1);
  });
});
