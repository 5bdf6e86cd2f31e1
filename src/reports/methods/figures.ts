import type { TypedOptions } from "../parts/options";
import type { Preset } from "../report";

function figure(label: string, report: string, load: number, options: TypedOptions): Preset {
  return { label, report, scenario: { load, highFraction: load }, options };
}

const byQuadrature = { method: "quadrature", conditional: true };

/** The paper's seven figures, at the paper's parameters. */
export const figures: readonly Preset[] = [
  figure("Figure 1: pairwise tests", "methods", 0.95, { test: "pairwise", limit: "1e-12" }),
  figure("Figure 2: aggregation tests", "methods", 0.9, { test: "aggregation", limit: "1e-9" }),
  figure("Figure 3: xhi tests", "methods", 0.9, { test: "xhi", limit: "1e-12" }),
  figure("Figure 4: xlo tests", "methods", 0.9, { test: "xlo", limit: "1e-12" }),
  figure("Figure 5: level sets", "joint", 0.9, { ...byQuadrature, show: "map" }),
  figure("Figure 6: error histogram", "methods", 0.9, {
    test: "histogram",
    first: "quadrature",
    second: "recurrence",
    limit: "1e-12",
  }),
  figure("Figure 7: CDF sections", "joint", 0.9, { ...byQuadrature, show: "sections" }),
];
