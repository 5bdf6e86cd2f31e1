import type { Neighbours } from "../documents/inputs";
import { limits } from "../limits";
import { resolveFile, resolveScenario, targetOf, type Whereabouts } from "./bounds";
import { readChart } from "./charts";
import { openDataFile } from "./data-files";
import { decodeSurely } from "./encoding";
import { outputKeys } from "./identity";
import { onFile, readBytes } from "./read";

export function neighboursOf(whereabouts: Whereabouts): Neighbours {
  return {
    scenario(named) {
      const path = resolveScenario(whereabouts, named);
      return (
        whereabouts.open?.[path] ??
        onFile(`read ${named}`, () => decodeSurely(readBytes(path, limits.scenarioBytes)))
      );
    },
    data: (named) => openDataFile(resolveFile(whereabouts, named), named),
    chart: (named) => readChart(whereabouts, named),
    chartKeys: (named) => outputKeys(targetOf(whereabouts, named)),
  };
}
