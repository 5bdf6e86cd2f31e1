import { parentPort } from "node:worker_threads";
import { attempt, WaitlineError } from "../../errors";
import { jobs } from "./jobs";
import type { FromWorker, Progress, ToWorker } from "./messages";

const PROGRESS_EVERY_MS = 100;

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

parentPort?.on("message", ({ job, input }: ToWorker) => {
  let due = performance.now() + PROGRESS_EVERY_MS;
  const progress: Progress = (fraction, soFar) => {
    if (performance.now() < due) return;
    send({ type: "progress", fraction, soFar: soFar?.() });
    due = performance.now() + PROGRESS_EVERY_MS;
  };
  const output = attempt(() => jobs[job](input as never, progress));
  send(
    output instanceof WaitlineError
      ? { type: "refused", problems: output.problems }
      : { type: "done", output },
  );
});
