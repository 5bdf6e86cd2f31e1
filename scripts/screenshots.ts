// Takes the pictures of the README and the walkthrough from the real product.

import { join } from "node:path";
import { ROOT } from "./project";
import { Workbench } from "./vscode/workbench";

async function takeScreenshots(): Promise<void> {
  const code = await Workbench.open({ files: { "plan.md": "# Staffing plan\n\n" } });
  const { page } = code;
  async function shoot(name: string): Promise<void> {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1500);
    await page.screenshot({ path: join(ROOT, "media/screenshots", `${name}.png`) });
  }
  async function answered(): Promise<void> {
    await code.panel.locator(".headline").waitFor();
    await code.solved();
  }

  try {
    await page.setViewportSize({ width: 1280, height: 900 });
    await code.setTheme("Dark Modern");
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.openFile("plan.md");
    await code.moveCursor(3);
    await code.command("Waitline: Open Calculator");
    await code.press("Use 9 servers");
    await code.showTab("Queue");
    await code.field("Rows").fill("5");
    await code.field("Digits").fill("3");
    await code.press("Insert chart");
    await page.getByText("waitline queue").waitFor();
    await code.press("Insert table");
    await code.openFile("plan.md");
    await code.command("Markdown: Open Preview");
    await code.showTab("Summary");
    await code.webview("iframe.webview[src*='markdown']").getByRole("table").waitFor();
    await shoot("calculator");

    await code.showTab("Measure");
    await code.command("View: Toggle Maximize Editor Group");
    await code.press("Try an example");
    await answered();
    await shoot("measure");
    await code.showTab("Plan");
    await code.press("Choose a forecast…");
    await code.answerDialog("monday.csv");
    await answered();
    await shoot("plan");
    await code.showTab("Summary");

    await code.command("File: Save All Files");
    await code.command("View: Close All Editors");
    await code.command("View: Show Waitline");
    await code.openFile("plan.md");
    await code.moveCursor(5, 11);
    await page.keyboard.press("Backspace");
    await page.keyboard.type("8");
    await page.locator(".squiggly-warning").waitFor();
    await code.command("Go to Next Problem (Error, Warning, Info)");
    await shoot("document");
  } finally {
    await code.close();
  }
}

void takeScreenshots();
