// Ways in which a log's clients are not one queue for like servers.

import { greatest, mean } from "d3-array";
import { columnCalled, phrases, type Column } from "../column";
import type { DataTable } from "../data-table";
import { LevelNames } from "./levels";
import type { Cells, Layout } from "./types";

/** Clients were served from several queues, partitions or sets of runners. */
export interface Pools {
  readonly column: string;
  /** It stops at one more than the limit on levels. */
  readonly count: number;
}

/** Jobs that held several processors or nodes, yet count as one server each. */
export interface WideJobs {
  readonly column: string;
  readonly unit: "processors" | "nodes";
  readonly count: number;
  /** What the smallest and the largest of all the jobs held. */
  readonly least: number;
  readonly most: number;
}

const POOL_HEADERS = phrases("=queue, =queue name, =partition, =pool, =pool name, =runner group");
const PROCESSOR_HEADERS = phrases(
  "=alloc cpus, =ncpus, =req cpus, =alloc tres, =req tres, =cpus, =num cpus, =cpu count, =cores, =processors",
);
const NODE_HEADERS = phrases("=nnodes, =alloc nodes, =req nodes, =num nodes, =node count");
/** A count, alone or in a list of resources such as billing=4,cpu=4,mem=8G. */
const HELD = /(?:^(?=[\d.]+k?$)|\bcpu=)([\d.]+)(k?)/i;

interface JobSize {
  readonly column: Column;
  readonly unit: WideJobs["unit"];
}

export class Census {
  private readonly pool: Column | undefined;
  private readonly size: JobSize | undefined;
  private readonly names = new LevelNames();
  private readonly sizes = { count: 0, least: Infinity, most: 0 };

  constructor({ known }: Layout, table: DataTable) {
    const labels = table.columns.filter(({ nature }) => nature === "text");
    this.pool = known ? known.pool : columnCalled(labels, POOL_HEADERS);
    this.size = jobSizeIn(table);
  }

  /** Takes the row of a client who was served. */
  add(cells: Cells): void {
    const { pool, size, sizes } = this;
    if (pool) this.names.levelOf(cells[pool.index] ?? "");
    if (!size) return;
    const match = HELD.exec(cells[size.column.index]?.trim() ?? "");
    const held = match ? Math.round(Number(match[1]) * (match[2] ? 1024 : 1)) : 1;
    if (held > 1) sizes.count++;
    sizes.least = Math.min(sizes.least, held);
    sizes.most = Math.max(sizes.most, held);
  }

  pools(): Pools | undefined {
    const { count } = this.names;
    return this.pool && count > 1 ? { column: this.pool.name, count } : undefined;
  }

  wideJobs(): WideJobs | undefined {
    const { size, sizes } = this;
    if (!size || sizes.count === 0) return undefined;
    return { column: size.column.name, unit: size.unit, ...sizes };
  }
}

function jobSizeIn({ columns, delimiter }: DataTable): JobSize | undefined {
  const share = ({ values }: Column, holds: (value: string) => boolean): number =>
    mean(values.slice(0, 200), (value) => Number(holds(value))) ?? 0;
  // In a scheduler's listing with no header, processors show by coming mostly in powers of two.
  const counts = columns.filter(
    (column) =>
      delimiter === "|" &&
      column.words === "" &&
      share(column, (value) => /^[1-9]\d{0,3}$/.test(value)) > 0.9 &&
      share(column, (value) => Number.isInteger(Math.log2(Number(value)))) > 0.6 &&
      column.numbers.some((count) => count > 3 && count !== column.numbers[0]),
  );
  const processors =
    columnCalled(columns, PROCESSOR_HEADERS) ??
    columns.findLast((column) => share(column, (value) => /\bcpu=\d/.test(value)) > 0.5) ??
    greatest(counts, ({ numbers }) => mean(numbers));
  const column = processors ?? columnCalled(columns, NODE_HEADERS);
  return column && { column, unit: processors ? "processors" : "nodes" };
}
