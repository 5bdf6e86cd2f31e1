import * as vscode from "vscode";
import type { Input, JobName, Output } from "./worker/messages";
import { Runner } from "./worker/runner";

const PATIENCE_MS = 500;

export function newRunner(extensionUri: vscode.Uri): Runner {
  return new Runner(vscode.Uri.joinPath(extensionUri, "dist", "worker.js").fsPath);
}

/** Runs jobs that the user asked for. A long one shows its progress and can be cancelled. */
export class Tasks implements vscode.Disposable {
  private readonly runner: Runner;

  constructor(extensionUri: vscode.Uri) {
    this.runner = newRunner(extensionUri);
  }

  async run<Name extends JobName>(job: Name, input: Input<Name>): Promise<Output<Name>> {
    const cancellation = new AbortController();
    let bar: vscode.Progress<{ increment: number }> | undefined;
    let shown = 0;
    const result = this.runner.run(job, input, {
      signal: cancellation.signal,
      onProgress(fraction) {
        if (!bar) return;
        bar.report({ increment: 100 * (fraction - shown) });
        shown = fraction;
      },
    });
    const timer = setTimeout(() => {
      const options = {
        location: vscode.ProgressLocation.Notification,
        title: "Waitline is computing",
        cancellable: true,
      };
      void vscode.window.withProgress(options, async (progress, token) => {
        bar = progress;
        token.onCancellationRequested(() => cancellation.abort());
        await Promise.allSettled([result]);
      });
    }, PATIENCE_MS);
    try {
      return await result;
    } finally {
      clearTimeout(timer);
    }
  }

  dispose(): void {
    this.runner.dispose();
  }
}
