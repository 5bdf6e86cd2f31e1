import { join } from "node:path";
import { range } from "d3-array";
import { ROOT } from "../scripts/project";
import { composeLiveValue } from "../src/documents/live-values";
import { reviewDocument } from "../src/documents/review";
import { accessFiles } from "../src/files/document-files";
import { bestTimes, brief, printTable } from "./measure";

export function benchLiveValues(): void {
  const path = join(ROOT, "examples/capacity-plan.md");
  const files = accessFiles({ path, root: ROOT });
  const measures = [
    "waited",
    "meanWait",
    "meanQueue",
    "achieved",
    "p90Wait",
    "p99Wait",
    "p99Queue",
    "queueOver20",
  ];
  const document = (count: number): string =>
    range(count)
      .map((i) => {
        const inputs = {
          from: "./emergency.waitline.yaml",
          measure: measures[i % 8],
          level: String(i % 5),
        };
        return `It is ${composeLiveValue(inputs, "?")} today.`;
      })
      .join("\n\n");
  const [many, one] = [document(200), document(1)];
  const [time, base] = bestTimes(
    () => reviewDocument(many, files),
    () => reviewDocument(one, files),
  );
  printTable("Checking 200 live values of one source, over one", [
    ["Ratio", "ms"],
    [brief(time / base), `${brief(time)} / ${brief(base)}`],
  ]);
}
