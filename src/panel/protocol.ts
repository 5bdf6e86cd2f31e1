import * as z from "zod";
import type { Problem } from "../errors";
import type { ResultText } from "../formats/text";
import type { Chart } from "../reports/parts/chart";
import type { Sample } from "../reports/parts/sample";
import type { ReportInfo } from "../reports/report";
import type { Scenario, TimeUnit } from "../scenario/types";
import type { Span } from "./field-names";
import { formSchema, type Form } from "./form-schema";

const action = z.enum([
  "insertTable",
  "insertChart",
  "copyTable",
  "copyLatex",
  "saveCsv",
  "chooseData",
  "useExampleData",
  "saveScenario",
  "saveForecast",
  "openFile",
  "saveFileAs",
  "writeBack",
  "unlink",
]);

/** An action works on the form that was last sent. */
export type Action = z.infer<typeof action>;

/** The host trusts nothing that a webview sends until it has passed this. */
export const toHostSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("ready") }),
  z.object({ type: z.literal("solve"), id: z.int(), form: formSchema }),
  /** A form that differs only in what is folded, and so has the same answer. */
  z.object({ type: z.literal("keep"), form: formSchema }),
  z.object({ type: z.literal("cancel") }),
  z.object({ type: z.literal("act"), action }),
  z.object({
    type: z.literal("savePng"),
    /** In base 64, which starts with the signature of a PNG. */
    png: z.string().max(20_000_000).startsWith("iVBORw0KGgo"),
  }),
]);

export type ToHost = z.infer<typeof toHostSchema>;

export interface Pictures {
  readonly charts: readonly Chart[];
  readonly timeUnit: TimeUnit;
}

/** A result as a webview shows it. A long table is cut short, and `size` gives the whole. */
export interface View extends Pictures {
  readonly report: string;
  readonly text: ResultText;
  /** Its sentences, with the fields that they name. */
  readonly spans: Readonly<Record<keyof ResultText["phrases"], readonly (readonly Span[])[]>>;
  readonly size: { readonly rows: number; readonly columns: number };
  readonly perLevel: boolean;
  readonly suggestedServers?: number;
  readonly suggestedScenario?: Scenario;
  readonly suggestedReport?: string;
  /** Whether it is a quick simulation, which a longer one follows. */
  readonly isDraft: boolean;
}

/** The block or the scenario file that the panel's values came from and go back to. */
export interface Link {
  readonly kind: "block" | "file";
  readonly label: string;
}

export type ToPanel =
  | { readonly type: "show"; readonly reports: readonly ReportInfo[]; readonly form: Form }
  | {
      readonly type: "data";
      readonly report: string;
      readonly input: "file" | "cells";
      readonly value: string;
    }
  | { readonly type: "link"; readonly link?: Link }
  | {
      readonly type: "progress";
      readonly id: number;
      readonly fraction: number;
      readonly soFar?: Pictures;
    }
  | { readonly type: "sampled"; readonly id: number; readonly sample?: Sample }
  | { readonly type: "solved"; readonly id: number; readonly view: View }
  | { readonly type: "refused"; readonly id: number; readonly problems: readonly Problem[] };

/** What the side bar shows. With problems, it keeps its last views and marks them out of date. */
export interface Preview {
  readonly source: string;
  /** A report that costs too much to follow the typing is null. */
  readonly views: readonly (View | null)[];
  readonly problems: readonly Problem[];
}

export type ToSideBar = { readonly type: "preview" } & Preview;
