import * as vscode from "vscode";
import type { Services } from "../services";

const EXAMPLES = [
  { file: "bank", label: "Bank call centre", description: "two levels, on measured rates" },
  {
    file: "ci-runners",
    label: "CI runners",
    description: "deploys, pull requests and nightly jobs",
  },
  {
    file: "call-centre",
    label: "Callers who hang up",
    description: "patience, and a cap on lost calls",
  },
  {
    file: "mixed-jobs",
    label: "Short deploys, long builds",
    description: "a service time for each level",
  },
  {
    file: "latency",
    label: "A service with a latency target",
    description: "p99 of wait plus service",
  },
  {
    file: "load-shedding",
    label: "A service that sheds load",
    description: "a queue that can fill, and a cap on rejected requests",
  },
  {
    file: "phone-lines",
    label: "Phone lines",
    description: "no queue, and a cap on busy signals (Erlang B)",
  },
  {
    file: "triage",
    label: "Five triage levels",
    description: "the beds of an emergency department",
  },
  {
    file: "emergency",
    label: "Emergency department",
    description: "try keeping one free, or letting the top level interrupt",
  },
  {
    file: "critical-point",
    label: "The paper's critical point",
    description: "load and high fraction 0.9",
  },
];

export async function openExample({ tasks, calculator, extensionUri }: Services): Promise<void> {
  const example = await vscode.window.showQuickPick(EXAMPLES, { title: "Waitline: Open Example" });
  if (!example) return;
  const uri = vscode.Uri.joinPath(extensionUri, "examples", `${example.file}.waitline.yaml`);
  const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
  await calculator.load({
    report: "summary",
    scenario: await tasks.run("parseScenario", text),
    options: {},
  });
}
