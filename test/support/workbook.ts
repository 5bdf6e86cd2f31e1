import { strToU8, zipSync } from "fflate";

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const FORMATS = [
  "yyyy\\-mm\\-dd\\ hh:mm:ss",
  "[h]:mm:ss",
  "[Red][&gt;9]0.0&quot; days&quot;",
  "mm:ss.000",
  "[$-409]dddd;@",
  "ddd\\ hh:mm",
];
/** The number of each cell style. */
export const STYLES = {
  date: 1,
  dateTime: 2,
  elapsed: 3,
  days: 4,
  fine: 5,
  weekday: 6,
  weekdayTime: 7,
};

const letters = (j) =>
  (j < 26 ? "" : letters(Math.floor(j / 26) - 1)) + String.fromCharCode(65 + (j % 26));

function cellXml(value, at) {
  if (typeof value === "string") return `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  if (value.xml) return value.xml.replace("<c", `<c r="${at}"`);
  if (value.formula) return `<c r="${at}"><f>${value.formula}</f></c>`;
  const style = value.date === undefined ? 0 : (value.style ?? STYLES.date);
  return `<c r="${at}" s="${style}"><v>${value.date ?? value}</v></c>`;
}

function sheetXml(rows) {
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((each, j) => cellXml(each, letters(j) + (i + 1))).join("")}</row>`;
  return `<worksheet><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`;
}

/**
 * An `.xlsx` of sheets by name, each a list of rows that may have holes. A cell is text, a number,
 * `{ date, style }` as a serial, `{ formula }`, or `{ xml }`. `edit` rewrites the text of each part.
 */
export function workbookOf(sheets, others = {}, edit?) {
  const names = Object.keys(sheets);
  const list = (item) => names.map((name, i) => item(name, i + 1)).join("");
  const formats = FORMATS.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`);
  const styles = [0, 14, ...FORMATS.map((_, i) => 164 + i)].map((id) => `<xf numFmtId="${id}"/>`);
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><workbookPr/><sheets>${list((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${list((_, n) => `<Relationship Id="r${n}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}<Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${formats.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [`xl/worksheets/sheet${i + 1}.xml`, sheetXml(sheets[name])]),
    ),
  };
  const bytes = Object.entries(files).map(([path, xml]) => [
    path,
    strToU8(edit?.(xml, path) ?? xml),
  ]);
  return Buffer.from(zipSync({ ...Object.fromEntries(bytes), ...others }));
}

export const sharedStrings = (items) => ({
  "xl/sharedStrings.xml": strToU8(`<sst>${items.map((item) => `<si>${item}</si>`).join("")}</sst>`),
});

export const serialOf = (seconds) => seconds / 86_400 + 25_569;
