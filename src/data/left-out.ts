/** Rows that were left out for one reason, with the line of the first. */
export interface LeftOut {
  readonly reason: string;
  readonly count: number;
  readonly line: number;
}

export class LeftOutCounter {
  private readonly byReason = new Map<string, { count: number; line: number }>();

  add(reason: string, line: number): void {
    const entry = this.byReason.get(reason);
    if (entry) entry.count++;
    else this.byReason.set(reason, { count: 1, line });
  }

  /** By reason, so that the order of the rows does not show. */
  list(): LeftOut[] {
    return Array.from(this.byReason, ([reason, entry]) => ({ reason, ...entry })).sort((a, b) =>
      a.reason < b.reason ? -1 : 1,
    );
  }
}
