import type { Products } from "../reports/report";
import { writeJson, writeYaml } from "../scenario/write";
import { csvLine } from "./data";

/** The text of one of a report's files. `path` chooses between YAML and JSON. */
export function productText(products: Products, which: keyof Products, path: string): string {
  if (which === "forecast") return products.forecast().map(csvLine).join("");
  const { value, comment } = products.scenario;
  const lines = comment.map((line) => line.replace(/[\p{Cc}\u2028\u2029]/gu, " "));
  // JSON has no comments, so there the first line is the title.
  if (/\.json$/i.test(path)) return writeJson({ title: lines[0].slice(0, 200), ...value });
  return `${lines.map((line) => `# ${line}\n`).join("")}${writeYaml(value)}`;
}
