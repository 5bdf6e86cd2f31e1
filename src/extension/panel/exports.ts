import * as vscode from "vscode";
import { escapeMarkdown } from "../../formats/escape";
import type { Request } from "../../reports/report";
import type { Inserter } from "../editor/inserter";
import { confirmDone, warn } from "../notify";
import type { Tasks } from "../tasks";
import { askWhere, saveBeside, saveFile } from "./files";

export async function insertBlock(inserter: Inserter, request: Request): Promise<void> {
  const place = await inserter.place();
  if (place) await inserter.insertBlock(place, request);
}

export async function copyTable(tasks: Tasks, request: Request): Promise<void> {
  await vscode.env.clipboard.writeText(await tasks.run("table", request));
  confirmDone("table copied");
}

export async function saveCsv(tasks: Tasks, request: Request): Promise<void> {
  const { text, warnings } = await tasks.run("csv", request);
  const uri = await askWhere(`${request.report}.csv`, { CSV: ["csv"] });
  if (!uri) return;
  // Without a byte-order mark, Excel would not read it as UTF-8.
  await saveFile(uri, Buffer.from(`\uFEFF${text}`));
  confirmDone("CSV saved");
  warnings.forEach(warn);
}

export async function insertChart(
  inserter: Inserter,
  report: string,
  chart: { png: string; alt: string },
): Promise<void> {
  const place = await inserter.place();
  if (!place) return;
  const name = await saveBeside(place.document, report, Buffer.from(chart.png, "base64"));
  const address = encodeURIComponent(name).replaceAll("(", "%28").replaceAll(")", "%29");
  await inserter.insert(place, `![${escapeMarkdown(chart.alt.replace(/\s+/g, " "))}](${address})`);
}
