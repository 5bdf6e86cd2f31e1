import { median } from "d3-array";
import { Workbench } from "../scripts/vscode/workbench";
import { brief, printTable } from "./measure";

const TABS = ["Summary", "Queue", "Wait", "Joint"];
const KEYSTROKES = 11;

/** For each example, a field and two last digits for it to take in turn. One that ends in a word gets a `start`. */
const EXAMPLES = [
  { name: "Bank call centre", field: "Servers", digits: "98" },
  { name: "CI runners", field: "Servers", digits: "76" },
  { name: "Five triage levels", field: "Servers", digits: "32" },
  { name: "Emergency department", field: "Servers", digits: "87", start: "7" },
  { name: "The paper's critical point", field: "Load (r)", digits: "89" },
  { name: "Callers who hang up", field: "Servers", digits: "32" },
  { name: "Short deploys, long builds", field: "Servers", digits: "76" },
];

export async function benchKeystrokes(): Promise<void> {
  const code = await Workbench.open();
  const rows = [["Example", ...TABS]];
  try {
    for (const { name, field, digits, start } of EXAMPLES) {
      await code.openExample(name);
      if (start) await code.field(field).fill(start);
      const row = [name];
      for (const tab of TABS) {
        await code.showTab(tab);
        const delays: number[] = [];
        for (let i = 0; i <= KEYSTROKES; i++) {
          delays.push(await delayOf(code, field, digits[i % 2]));
        }
        row.push(brief(median(delays.slice(1)) ?? NaN));
      }
      rows.push(row);
    }
  } finally {
    await code.close();
  }
  printTable("Median ms from a keystroke to the first redrawn chart, in VS Code", rows);
}

/** Types over a field's last digit, and times the page from the key to the frame after the chart. */
async function delayOf(code: Workbench, name: string, digit: string): Promise<number> {
  const field = code.field(name);
  await code.solved();
  await field.press("End");
  await field.press("Shift+ArrowLeft");
  const timing = await code.panel
    .locator("canvas")
    .first()
    .evaluateHandle((canvas) => ({
      delay: new Promise<number>((resolve) => {
        let pressed = NaN;
        addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), { once: true });
        new MutationObserver((_, observer) => {
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
        }).observe(canvas, { attributeFilter: ["aria-label"] });
      }),
    }));
  await code.page.keyboard.press(digit);
  return timing.evaluate(({ delay }) => delay);
}
