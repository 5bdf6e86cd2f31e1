import { strToU8, zipSync } from "fflate";

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** An `.xlsx` of sheets by name. A cell is text, a number, `{ date }` as a serial, or `{ formula }`. */
export function workbookOf(sheets, others = {}) {
  const cell = (value, at) => {
    if (typeof value === "string") return `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
    if (value.formula) return `<c r="${at}"><f>${value.formula}</f></c>`;
    return `<c r="${at}" s="${value.date === undefined ? 0 : 1}"><v>${value.date ?? value}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((each, j) => cell(each, "ABCDEFGH"[j] + (i + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  const list = (item) => names.map((name, i) => item(name, i + 1)).join("");
  const files = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><sheets>${list((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${list((_, n) => `<Relationship Id="r${n}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  const bytes = Object.entries(files).map(([name, text]) => [name, strToU8(text)]);
  return Buffer.from(zipSync({ ...Object.fromEntries(bytes), ...others }));
}

export const serialOf = (seconds) => seconds / 86_400 + 25_569;
