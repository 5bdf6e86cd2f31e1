import { Worker } from "node:worker_threads";
import { WaitlineError } from "../../errors";
import type { Pictures } from "../../panel/protocol";
import type { FromWorker, Input, JobName, Output, ToWorker } from "./messages";
import { Cancelled } from "./progress";

export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number, soFar?: Pictures) => void;
  /** How long the job has to notice that it is cancelled, before its worker is ended. */
  readonly graceMs?: number;
}

interface Job extends RunOptions {
  readonly message: ToWorker;
  readonly resolve: (output: never) => void;
  readonly reject: (error: Error) => void;
}

/** Most cancelled jobs end sooner than a new worker would start. */
const GRACE_MS = 150;

/** Runs jobs in order in one worker thread, which it starts when needed and replaces if it dies. */
export class Runner {
  private worker: Worker | undefined;
  private running: Job | undefined;
  private readonly waiting: Job[] = [];
  private disposed = false;

  constructor(private readonly script: string) {}

  run<Name extends JobName>(
    job: Name,
    input: Input<Name>,
    options: RunOptions = {},
  ): Promise<Output<Name>> {
    return new Promise((resolve, reject) => {
      if (this.disposed) throw new Cancelled();
      const cancelled = new Int32Array(new SharedArrayBuffer(4));
      const entry: Job = { ...options, message: { job, input, cancelled }, resolve, reject };
      options.signal?.addEventListener("abort", () => this.cancel(entry));
      this.waiting.push(entry);
      this.startNext();
    });
  }

  dispose(): void {
    this.disposed = true;
    for (const job of this.waiting.splice(0)) job.reject(new Cancelled());
    this.abandonWorker(new Cancelled());
  }

  private cancel(job: Job): void {
    job.reject(new Cancelled());
    Atomics.store(job.message.cancelled, 0, 1);
    setTimeout(() => {
      if (this.running === job) this.abandonWorker(new Cancelled());
    }, job.graceMs ?? GRACE_MS).unref();
  }

  private startNext(): void {
    while (!this.running && this.waiting.length > 0) {
      const [job] = this.waiting.splice(0, 1);
      if (job.signal?.aborted) {
        job.reject(new Cancelled());
      } else {
        this.running = job;
        (this.worker ??= this.startWorker()).postMessage(job.message);
      }
    }
  }

  private startWorker(): Worker {
    const worker = new Worker(this.script, { resourceLimits: { maxOldGenerationSizeMb: 1024 } });
    const died = (reason: string): void => {
      if (this.worker !== worker) return;
      this.abandonWorker(new Error(`The computation stopped unexpectedly (${reason}). Try again.`));
    };
    return worker
      .on("message", (message: FromWorker) => {
        if (this.worker === worker) this.receive(message);
      })
      .on("error", (error) => died(error.message))
      .on("exit", (code) => died(`exit code ${code}`));
  }

  private receive(message: FromWorker): void {
    const job = this.running;
    switch (message.type) {
      case "progress":
        if (!job?.signal?.aborted) job?.onProgress?.(message.fraction, message.soFar);
        return;
      case "done":
        job?.resolve(message.output as never);
        break;
      case "refused":
        job?.reject(new WaitlineError(message.problems));
        break;
    }
    this.running = undefined;
    this.startNext();
  }

  private abandonWorker(reason: Error): void {
    void this.worker?.terminate();
    this.running?.reject(reason);
    this.worker = this.running = undefined;
    this.startNext();
  }
}
