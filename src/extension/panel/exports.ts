import { parse } from "node:path";
import * as vscode from "vscode";
import type { InputFile } from "../../files/identity";
import { forNewTable } from "../../panel/requests";
import type { Products, Request } from "../../reports/report";
import type { Inserter } from "../editor/inserter";
import { confirmDone, warn } from "../notify";
import type { Tasks } from "../tasks";
import type { TableFormat } from "../worker/report-jobs";
import { askWhere, chartNameFor, saveFile, SCENARIO_FILTER } from "./files";

export async function insertBlock(inserter: Inserter, request: Request): Promise<void> {
  const place = await inserter.place();
  if (place) await inserter.insertBlock(place, request);
}

export async function copyTable(
  tasks: Tasks,
  request: Request,
  format: TableFormat,
): Promise<void> {
  await vscode.env.clipboard.writeText(
    await tasks.run("table", { ...forNewTable(request), format }),
  );
  confirmDone("table copied");
}

export async function saveCsv(
  tasks: Tasks,
  request: Request,
  inputs: readonly InputFile[],
): Promise<void> {
  const { text, warnings } = await tasks.run("csv", request);
  const uri = await askWhere(`${request.report}.csv`, { CSV: ["csv"] }, inputs);
  if (!uri) return;
  await saveFile(uri, Buffer.from(forExcel(text)));
  confirmDone("CSV saved");
  warnings.forEach(warn);
}

/** Without a byte-order mark, Excel would not read a CSV file as UTF-8. */
function forExcel(csv: string): string {
  return `\uFEFF${csv}`;
}

export async function insertChart(inserter: Inserter, request: Request): Promise<void> {
  const place = await inserter.place();
  if (!place) return;
  const chart = chartNameFor(place.document, request.report);
  const options = { ...request.options, only: "chart", chart };
  await inserter.insertBlock(place, { ...request, options });
}

export async function savePng(
  report: string,
  png: string,
  inputs: readonly InputFile[],
): Promise<void> {
  const uri = await askWhere(`${report}.png`, { PNG: ["png"] }, inputs);
  if (!uri) return;
  await saveFile(uri, Buffer.from(png, "base64"));
  confirmDone("picture saved");
}

/** Saves the scenario or the forecast that a log gives, and returns where. The dialog asks before it replaces a file. */
export async function saveProduct(
  tasks: Tasks,
  request: Request,
  which: keyof Products,
  inputs: readonly InputFile[],
): Promise<vscode.Uri | undefined> {
  const { name } = parse(String(request.options.log));
  const uri = await (which === "scenario"
    ? askWhere(`${name}.waitline.yaml`, SCENARIO_FILTER, inputs)
    : askWhere(`${name}-forecast.csv`, { CSV: ["csv"] }, inputs));
  if (!uri) return undefined;
  const text = await tasks.run("product", { request, which, path: uri.path });
  await saveFile(uri, Buffer.from(which === "forecast" ? forExcel(text) : text));
  confirmDone(`${which} saved`);
  return uri;
}
