import { greatest } from "d3-array";
import { limits } from "../../limits";
import { keyOf } from "../column";
import { isNothing } from "../values/number";

const UNNAMED = "(none)";

/** Numbers a log's levels as they turn up. Spellings that differ only in case are one level. */
export class LevelNames {
  private readonly bySpelling = new Map<string, { level: number; uses: number }>();
  private readonly byKey = new Map<string, number>();

  get count(): number {
    return this.byKey.size;
  }

  /** Past the limit, all further names are counted as one. */
  levelOf(cell: string): number {
    let known = this.bySpelling.get(cell);
    if (!known) {
      if (this.count > limits.levels.most) return 0;
      const key = keyOf(tidy(cell));
      known = { level: this.byKey.get(key) ?? this.count, uses: 0 };
      this.byKey.set(key, known.level);
      this.bySpelling.set(cell, known);
    }
    known.uses++;
    return known.level;
  }

  /** Each level by its commonest spelling. */
  names(): string[] {
    const spellings = [...this.bySpelling].sort(([a], [b]) => (a < b ? -1 : 1));
    return Array.from(this.byKey.values(), (level) => {
      const own = spellings.filter(([, each]) => each.level === level);
      return tidy(greatest(own, ([, { uses }]) => uses)?.[0] ?? "");
    });
  }
}

function tidy(cell: string): string {
  const name = cell
    .normalize("NFC")
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
    .trim();
  return isNothing(name) ? UNNAMED : Array.from(name).slice(0, 80).join("");
}
