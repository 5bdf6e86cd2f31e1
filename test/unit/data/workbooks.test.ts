import assert from "node:assert/strict";
import { mean, range } from "d3-array";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { readWorkbook } from "../../../src/data/formats/workbook/read";
import { readLog } from "../../../src/data/log/read";
import { attempt, WaitlineError } from "../../../src/errors";
import { assertDigits, assertRefuses } from "../../support/assert";
import { fit } from "../../support/data";
import { iso, MONDAY } from "../../support/logs";
import { forAll } from "../../support/property";
import { tableOf } from "../../support/rows";
import { serialOf, sharedStrings, STYLES, workbookOf } from "../../support/workbook";

const opened = (bytes) => ({ name: "calls.xlsx", version: "", sheets: readWorkbook(bytes) });
const book = (sheets, others?, edit?) => opened(workbookOf(sheets, others, edit));

const header = ["Arrived", "Wait", "Service", "Priority"];
const arrival = (i) => MONDAY + 9 * 3600 + 97 * i;
const calls = range(30).map((i) => [{ date: serialOf(arrival(i)) }, 5 + i, 200 + i, "high"]);
const expected = range(30).map((i) => [iso(arrival(i)), `${5 + i}`, `${200 + i}`, "high"]);
const Calls = [header, ...calls];
const withCell = (j, cell) => Calls.with(8, Calls[8].with(j, cell));

function read(cell, others?, edit?) {
  const rows = [];
  book({ A: [[cell, "end"]] }, others, edit).sheets[0].each((cells) => rows.push(cells) > 0);
  return rows[0][0].trim();
}

describe("a workbook's cell", () => {
  for (const [kind, [cell, text]] of Object.entries({
    "escaped text": ["R&amp;D &#128512;_x000A_&#xE9;_x005F_x0041_", "R&D 😀\né_x0041_"],
    "a CDATA section": ["<![CDATA[a<b &amp;]]>", "a<b &amp;"],
    "a boolean": [{ xml: '<c t="b"><v>0</v></c>' }, "false"],
    "a formula's number": [{ xml: "<c><f>1+1</f><v>2</v></c>" }, "2"],
    "a formula's text": [{ xml: '<c t="str"><f>A9</f><v>low</v></c>' }, "low"],
    "a formula's empty text": [{ xml: '<c t="str"><f>A9</f><v/></c>' }, ""],
    "a date": [{ date: 45_726 }, "2025-03-10"],
    "a date and time": [{ date: 45_726.75, style: STYLES.dateTime }, "2025-03-10T18:00:00"],
    "a duration of over a day": [{ date: 1.5, style: STYLES.elapsed }, "36:00:00"],
    "a fraction of a second": [{ date: 1.25 / 86_400, style: STYLES.fine }, "0:00:01.250"],
    "a number with a word in its format": [{ date: 1.5, style: STYLES.days }, "1.5"],
    "a weekday": [{ date: 2, style: STYLES.weekday }, "Mon"],
    "a weekday past the first week": [{ date: 8, style: STYLES.weekday }, "Sun"],
    "a weekday and a time": [{ date: 7 + 1 / 3, style: STYLES.weekdayTime }, "Sat 8:00:00"],
    "a date that shows only its weekday": [{ date: 45_726, style: STYLES.weekday }, "2025-03-10"],
    "a date past the calendar": [{ date: 1e20 }, "#NUM!"],
    "an ISO duration": [{ xml: '<c t="d"><v>1899-12-30T00:04:25</v></c>' }, "0:04:25"],
  })) {
    it(`is read as ${kind}`, () => assert.equal(read(cell), text));
  }

  it("joins the runs of rich text, without their phonetic guide", () => {
    const rich =
      '<r><t xml:space="preserve">Very </t></r><r><rPr><b/></rPr><t>high</t></r><rPh><t>x</t></rPh>';
    assert.equal(read({ xml: `<c t="inlineStr"><is>${rich}</is></c>` }), "Very high");
    assert.equal(
      read({ xml: '<c t="s"><v>1</v></c>' }, sharedStrings(["<t/>", rich])),
      "Very high",
    );
  });

  it("finds its text among many shared strings", () => {
    const strings = sharedStrings(range(12_000).map((i) => `<t>é${i}</t>`));
    assert.equal(read({ xml: '<c t="s"><v>11999</v></c>' }, strings), "é11999");
    assertRefuses(() => read({ xml: '<c t="s"><v>12000</v></c>' }, strings), /text is missing/);
  });

  it("counts from 1904 where the workbook says so, in either spelling", () => {
    for (const flag of ["1", "true"]) {
      const edit = (xml) => xml.replace("<workbookPr", `$& date1904="${flag}"`);
      assert.equal(read({ date: 45_726 - 1462 }, {}, edit), "2025-03-10");
      assert.equal(read({ date: 40, style: STYLES.elapsed }, {}, edit), "960:00:00");
      assert.equal(read({ date: 3, style: STYLES.weekday }, {}, edit), "Mon");
    }
  });

  it("keeps its hour in a zone whose clocks skip it", () => {
    const zone = process.env.TZ;
    process.env.TZ = "America/New_York";
    try {
      assert.equal(read({ xml: '<c t="d"><v>2025-03-09T02:30:00</v></c>' }), "2025-03-09T02:30:00");
      assert.equal(read({ date: 45_725 + 2.5 / 24 }), "2025-03-09T02:30:00");
    } finally {
      if (zone === undefined) delete process.env.TZ;
      else process.env.TZ = zone;
    }
  });
});

describe("a workbook's rows", () => {
  const noAddresses = (xml) => xml.replace(/ r="\w+"/g, "");

  it("are the same with namespace prefixes, or with no addresses", () => {
    for (const edit of [(xml) => xml.replace(/<(\/?)(?=\w)/g, "<$1x:"), noAddresses]) {
      const { rows, lines } = tableOf(book({ Calls }, {}, edit));
      assert.deepEqual([rows, lines], [expected, range(2, 32)]);
    }
  });

  it("keep their columns where an empty cell with no address is left out", () => {
    const Short = Calls.with(8, Calls[8].toSpliced(2, 1));
    assert.deepEqual(tableOf(book({ Short }, {}, noAddresses)).rows[7], expected[7].with(2, ""));
  });

  it("are not hidden by a stray cell in the sheet's far corner", () => {
    const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
    const { rows, others } = tableOf(
      book({ Calls }, {}, (xml) => xml.replace("</sheetData>", stray)),
    );
    assert.deepEqual(rows, expected);
    assert.deepEqual(others, [
      { reason: "far to the right of the table", count: 1, line: 1_048_576 },
    ]);
  });

  it("are refused if one has too many cells", () => {
    assertRefuses(() => tableOf(book({ A: [...Calls, range(2001)] })), /limit of 2,000 columns/);
  });

  for (const [kind, cell] of Object.entries({
    "#VALUE!": { xml: '<c t="e"><f>A1</f><v>#VALUE!</v></c>' },
    "#N/A": { xml: '<c t="e"><v>#N/A</v></c>' },
    "#DIV/0!": { xml: '<c t="e"><v>#DIV/0!</v></c>' },
    "a formula with no value": { formula: "A1" },
  })) {
    it(`are unreadable with ${kind} for a service time`, () => {
      const { skipped } = fit(book({ A: withCell(2, cell) }), { hours: "all", clients: 1000 });
      assert.deepEqual(skipped, [
        { reason: "has a service time that cannot be read", count: 1, line: 9 },
      ]);
    });
  }
});

describe("a workbook's numbers", () => {
  const serviceOf = (rows, options = {}) => readLog(book({ rows }), options).clients.service;

  it("raise a question if text among them has two readings", () => {
    const rows = withCell(2, "1.154").with(3, Calls[3].with(1, 2.5));
    assertRefuses(() => serviceOf(rows), /1\.154 could be a decimal mark.*decimal/);
    assert.equal(serviceOf(rows, { decimal: "comma" })[7], 1154);
    assert.equal(serviceOf(rows, { decimal: "point" })[7], 1.154);
  });

  it("have one reading if they are stored as numbers", () => {
    for (const options of [{}, { decimal: "comma" }]) {
      const service = serviceOf(withCell(2, 1.154), options).subarray(0, 30);
      assertDigits(mean(service), 214.5 + (1.154 - 207) / 30, 6);
    }
  });
});

describe("a workbook's sheet", () => {
  const Old = [...Calls, ...calls];

  it("is not a longer one that is hidden, unless that is named", () => {
    const file = book({ Old, Calls }, {}, (xml) => xml.replace('name="Old"', '$& state="hidden"'));
    assert.equal(tableOf(file).sheet, "Calls");
    assert.equal(tableOf(file, { sheet: "old" }).rows.length, 60);
  });

  it("is not one that is longer only by blank rows", () => {
    const Notes = [...range(99).map(() => [{ xml: '<c s="1"/>' }]), ["A note"]];
    assert.equal(tableOf(book({ Notes, Calls })).sheet, "Calls");
  });

  it("is never a chart, which keeps its place among the tabs", () => {
    const file = book({ Chart: Old, Calls }, {}, (xml) =>
      xml.replace('/worksheet"', '/chartsheet"'),
    );
    assert.deepEqual(
      [tableOf(file).sheet, tableOf(file, { sheet: "2" }).sheet],
      ["Calls", "Calls"],
    );
    assertRefuses(() => tableOf(file, { sheet: "1" }), /is a chart/);
  });

  it("takes no delimiter", () => {
    assertRefuses(() => tableOf(book({ Calls }), { delimiter: "," }), /no effect.*a workbook/);
  });
});

describe("a damaged workbook", () => {
  const sheets = { Calls: Calls.slice(0, 4), Notes: [["a"]] };
  function assertSurvives(bytes) {
    const outcome = attempt(() => tableOf(opened(bytes)));
    if (!(outcome instanceof WaitlineError)) return outcome;
    assert.match(outcome.message, /not a workbook that can be read: |limit|no rows|only charts/);
    assert.doesNotMatch(outcome.message, /undefined|NaN/);
    return undefined;
  }

  it("is read unchanged, or refused in our own words, whichever of its bits flips", () => {
    const whole = workbookOf(sheets);
    forAll(
      [fc.noBias(fc.nat(whole.length - 1)), fc.nat(7)],
      (at, bit) => {
        const table = assertSurvives(whole.with(at, whole[at] ^ (1 << bit)));
        if (table) assert.deepEqual(table.rows, expected.slice(0, 3));
      },
      400,
    );
  });

  it("is refused if any part that is read has changed, though it is still sound XML", () => {
    const parts = unzipSync(workbookOf(sheets, sharedStrings(["<t>high</t>"])));
    const stored = Buffer.from(zipSync(parts, { level: 0 }));
    assert.equal(tableOf(opened(stored)).rows.length, 3);
    for (const text of ["<v>200", 'sheetId="1', 'Id="s', 'numFmtId="14', "<si><t>high"]) {
      const at = stored.indexOf(text) + text.length - 1;
      assertRefuses(() => tableOf(opened(stored.with(at, stored[at] ^ 1))), /it is damaged/);
    }
  });

  it("is read or refused in our own words, whatever happens to its XML", () => {
    const put = fc.string({ unit: fc.constantFrom(...'<>/"=&#;:-9eAZ ') });
    const parts = fc.constantFrom("sheet1", "styles", "rels", "workbook.xml");
    forAll(
      [parts, fc.noBias(fc.nat(9999)), fc.nat(9), put],
      (part, place, cut, text) => {
        const edit = (xml, path) => {
          const at = place % xml.length;
          return path.includes(part) ? xml.slice(0, at) + text + xml.slice(at + cut) : xml;
        };
        assertSurvives(workbookOf(sheets, {}, edit));
      },
      200,
    );
  });

  it("does not pass for a shorter one if its sheet stops short", () => {
    const edit = (xml) => xml.replace(/<row r="20".*/, "");
    assertRefuses(() => tableOf(book({ Calls }, {}, edit)), /contents are damaged/);
  });
});
