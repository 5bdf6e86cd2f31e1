import { solve } from "../src/library";

const critical = (load: number): ReturnType<typeof solve> => solve({ load, highFraction: load });

export const table = (count: number): unknown =>
  critical(0.9999).levels[1].queue().table({ count });

/** 1,375 by 2,293 cells, times `scale`. */
export function joint(scale: number): unknown {
  return critical(0.99).joint(jointSize(scale));
}

export function jointSize(scale: number): { rows: number; columns: number } {
  const side = (length: number): number => Math.round(length * Math.sqrt(scale));
  return { rows: side(1375), columns: side(2293) };
}
