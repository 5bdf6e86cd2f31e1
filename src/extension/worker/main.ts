import { parentPort } from "node:worker_threads";
import { WaitlineError } from "../../errors";
import { jobs } from "./jobs";
import type { FromWorker, ToWorker } from "./messages";
import { Cancelled, type Progress } from "./progress";

const PROGRESS_EVERY_MS = 100;

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

parentPort?.on("message", ({ job, input, cancelled }: ToWorker) => {
  let due = performance.now() + PROGRESS_EVERY_MS;
  const progress: Progress = (fraction, soFar) => {
    if (Atomics.load(cancelled, 0) === 1) throw new Cancelled();
    if (performance.now() < due) return;
    send({ type: "progress", fraction, soFar: soFar?.() });
    due = performance.now() + PROGRESS_EVERY_MS;
  };
  try {
    send({ type: "done", output: jobs[job](input as never, progress) });
  } catch (error) {
    if (error instanceof WaitlineError) send({ type: "refused", problems: error.problems });
    else if (error instanceof Cancelled) send({ type: "done", output: undefined });
    else throw error;
  }
});
