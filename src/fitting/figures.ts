// The four figures by which a model, or a replay, is set against its log.

export const FIGURES = ["meanWait", "p90", "waited", "abandoned"] as const;
export type FigureName = (typeof FIGURES)[number];

/** For each figure, the greatest `distance` at which two values count as alike. */
export type Tolerances = Readonly<Record<FigureName, number>>;

export const MODEL_TOLERANCES: Tolerances = {
  meanWait: Math.log(1.5),
  p90: Math.log(1.5),
  waited: 0.15,
  abandoned: 0.04,
};

/** A replay has the log's own clients, so it must come closer than a model. */
export const REPLAY_TOLERANCES: Tolerances = {
  meanWait: Math.log(1.3),
  p90: Math.log(1.4),
  waited: 0.1,
  abandoned: 0.03,
};

export function isWait(figure: FigureName): figure is "meanWait" | "p90" {
  return figure === "meanWait" || figure === "p90";
}

/**
 * Two shares are as far apart as their difference, and two waits as the logarithm of their ratio.
 * `floor` is added to both waits, so that two tiny ones are alike.
 */
export function distance(figure: FigureName, a: number, b: number, floor = 0): number {
  return Math.abs(isWait(figure) ? Math.log((a + floor) / (b + floor)) : a - b);
}
