import type { DocumentFiles } from "../documents/inputs";
import { limits } from "../limits";
import { resolveFile, resolveScenario, resolveTarget, type DocumentLocation } from "./bounds";
import { readChart } from "./charts";
import { openDataFile } from "./data-files";
import { decodeSurely } from "./encoding";
import { outputKeys } from "./identity";
import { onFile, readBytes } from "./read";

export function accessFiles(location: DocumentLocation): DocumentFiles {
  return {
    scenario(named) {
      const path = resolveScenario(location, named);
      return (
        location.open?.[path] ??
        onFile(`read ${named}`, () => decodeSurely(readBytes(path, limits.scenarioBytes)))
      );
    },
    data: (named) => openDataFile(resolveFile(location, named), named),
    chart: (named) => readChart(location, named),
    chartKeys: (named) => outputKeys(resolveTarget(location, named)),
  };
}
