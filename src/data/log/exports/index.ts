import type { DataTable } from "../../data-table";
import type { KnownExport } from "../types";
import { amazonConnect } from "./amazon-connect";
import { asterisk } from "./asterisk";
import { gitHub } from "./github";
import { gitLab } from "./gitlab";
import { slurm } from "./slurm";
import { zendeskTalk } from "./zendesk-talk";

export function recogniseExport(table: DataTable): KnownExport | undefined {
  for (const recognise of [gitHub, gitLab, amazonConnect, zendeskTalk, asterisk, slurm]) {
    const known = recognise(table);
    if (known) return known;
  }
  return undefined;
}
