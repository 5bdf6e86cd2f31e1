import { observe, predict } from "../../fitting/compare";
import { FIGURES, type FigureName } from "../../fitting/figures";
import type { Fit } from "../../fitting/fit";
import type { Measured } from "../../fitting/measure";
import type { Kind, Quantity } from "../../sentence";
import { leavers } from "../parts/levels";
import { cellOf, reading } from "../parts/readings";
import { TOO_RARE, UNBOUNDED, type Column } from "../parts/table";

const HEADINGS: Record<FigureName, { label: string; kind: Kind }> = {
  meanWait: { label: "Mean wait", kind: "duration" },
  p90: { label: "p90 wait", kind: "duration" },
  waited: { label: "Waited", kind: "share" },
  abandoned: { label: "Left", kind: "share" },
};

export function predicted(
  { pool, solution, pickUp }: Fit,
  figure: FigureName,
  level: number,
): Quantity {
  if (figure === "abandoned") return leavers({ pool, solution }, level);
  return reading(solution, HEADINGS[figure].kind, (each) => predict(each, level, figure, pickUp));
}

export function fitColumns(found: Fit): Column[] {
  const { levels, solution } = found;
  const observed = (
    key: string,
    label: string,
    kind: Kind,
    of: (level: Measured) => number,
  ): Column => ({
    key,
    label,
    kind,
    blank: "unknown",
    at: (i) => (Number.isFinite(of(levels[i])) ? of(levels[i]) : null),
  });
  const pairOf = (figure: FigureName): Column[] => {
    const { label, kind } = HEADINGS[figure];
    const cells = levels.map((_, i) => cellOf(predicted(found, figure, i)));
    return [
      observed(figure, `${label}, observed`, kind, (level) => observe(level, figure)),
      {
        key: `predicted${figure[0].toUpperCase()}${figure.slice(1)}`,
        label: `${label}, predicted`,
        kind,
        blank: (i) => (solution.levels[i].stable ? TOO_RARE : UNBOUNDED),
        at: (i) => cells[i],
      },
    ];
  };
  return [
    { key: "level", label: "Level", kind: "text", at: (i) => levels[i].name },
    observed("count", "Clients", "count", ({ count }) => count),
    observed("arrivalRate", "Arrivals", "rate", ({ arrivalRate }) => arrivalRate),
    observed("serviceTime", "Mean service", "duration", ({ serviceTime }) => serviceTime),
    observed("serviceCv", "Service CV", "number", ({ serviceCv }) => serviceCv),
    {
      ...observed("patience", "Patience", "duration", ({ patience }) => patience),
      blank: (i) => (levels[i].left === 0 ? "nobody left" : "unknown"),
    },
    { ...observed("left", "Clients who left", "count", ({ left }) => left), dataOnly: true },
    ...FIGURES.flatMap(pairOf),
  ];
}
