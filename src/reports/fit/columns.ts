import { PREDICTIONS } from "../../fitting/compare";
import type { Fit } from "../../fitting/fit";
import type { Measured } from "../../fitting/measure";
import { leavers } from "../parts/levels";
import { cellOf, reading } from "../parts/readings";
import type { Kind, Quantity } from "../parts/sentence";
import { TOO_RARE, UNBOUNDED, type Column } from "../parts/table";

const FIGURES = {
  meanWait: { label: "Mean wait", kind: "duration", of: ({ meanWait }) => meanWait.value },
  p90: { label: "p90 wait", kind: "duration", of: ({ p90 }) => p90 },
  waited: { label: "Waited", kind: "share", of: ({ waited }) => waited.value },
  abandoned: { label: "Left", kind: "share", of: ({ abandoned }) => abandoned.value },
} satisfies Record<string, { label: string; kind: Kind; of: (level: Measured) => number }>;

type Figure = keyof typeof FIGURES;

export function predicted({ pool, solution }: Fit, figure: Figure, level: number): Quantity {
  if (figure === "abandoned") return leavers({ pool, solution }, level);
  const { kind } = FIGURES[figure];
  return reading(solution, kind, (each) => PREDICTIONS[figure](each.levels[level], each));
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
  const pairOf = (figure: Figure): Column[] => {
    const { label, kind, of } = FIGURES[figure];
    const cells = levels.map((_, i) => cellOf(predicted(found, figure, i)));
    return [
      observed(figure, `${label}, observed`, kind, of),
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
      blank: (i) => (levels[i].left === 0 ? "none left" : "unknown"),
    },
    { ...observed("left", "Clients who left", "count", ({ left }) => left), dataOnly: true },
    ...(Object.keys(FIGURES) as Figure[]).flatMap(pairOf),
  ];
}
