// Ways in which a log's clients are not one queue for like servers.

import { columnCalled, phrases, type Column } from "../column";
import type { JobSize } from "./exports/known";
import type { Cells } from "./judge";
import type { Layout } from "./layout";
import { LevelNames } from "./levels";

/** Clients were served from several queues, partitions or sets of runners. */
export interface Pools {
  readonly column: string;
  /** It stops at one more than the limit on levels. */
  readonly count: number;
}

/** Jobs that held several processors or nodes, yet count as one server each. */
export interface WideJobs {
  readonly column: string;
  readonly unit: JobSize["unit"];
  readonly count: number;
  /** What the smallest and the largest of all the jobs held. */
  readonly least: number;
  readonly most: number;
}

const POOL_HEADERS = phrases("=queue, =queue name, =partition, =pool, =pool name, =runner group");

export class Census {
  private readonly pool: Column | undefined;
  private readonly size: JobSize | undefined;
  private readonly names = new LevelNames();
  private readonly sizes = { count: 0, least: Infinity, most: 0 };

  constructor({ known }: Layout, columns: readonly Column[]) {
    const labels = columns.filter(({ nature }) => nature === "text");
    this.pool = known ? known.pool : columnCalled(labels, POOL_HEADERS);
    this.size = known?.size;
  }

  /** Takes the row of a client who was served. */
  add(cells: Cells): void {
    const { pool, size, sizes } = this;
    if (pool) this.names.levelOf(cells[pool.index] ?? "");
    if (!size) return;
    const held = size.of(cells);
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
