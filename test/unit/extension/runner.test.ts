import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { ROOT } from "../../../scripts/project";
import { WaitlineError } from "../../../src/library";
import { Cancelled } from "../../../src/extension/worker/progress";
import { Runner } from "../../../src/extension/worker/runner";
import { bank } from "../../support/reports";

const summary = { report: "summary", scenario: bank, options: {} };

describe("the runner", () => {
  let runner;
  beforeEach(() => (runner = new Runner(join(ROOT, "dist/worker.js"))));
  afterEach(() => runner.dispose());

  /** Starts long work, and returns once it has reported progress. */
  async function startLongWork({ signal, graceMs, clients = 1e7 } = {}) {
    const long = { report: "simulate", scenario: bank, options: { clients } };
    const started = once(process, "worker");
    let outcome;
    await new Promise((onProgress) => {
      outcome = runner.run("view", long, { signal, graceMs, onProgress }).catch((error) => error);
    });
    const [worker] = await started;
    return { outcome, worker, exited: once(worker, "exit") };
  }

  async function assertStillWorks() {
    assert.match((await runner.run("view", summary)).text.headline, /With 8 servers/);
  }

  it("passes on a refusal with its path", async () => {
    const error = await runner.run("checkScenario", { ...bank, servers: 0 }).catch((e) => e);
    assert.ok(error instanceof WaitlineError);
    assert.deepEqual(error.path, ["servers"]);
    await assertStillWorks();
  });

  it("stops cancelled work, and goes on to the next", async () => {
    const cancellation = new AbortController();
    // So many that a batch outlasts the runner's grace, and the worker has to be ended.
    const { outcome, exited } = await startLongWork({ signal: cancellation.signal, clients: 1e8 });
    cancellation.abort();
    assert.ok((await outcome) instanceof Cancelled);
    await exited;
    await assertStillWorks();
  });

  it("keeps the worker of a cancelled job that is given longer to stop", async () => {
    const cancellation = new AbortController();
    const { signal } = cancellation;
    const { worker } = await startLongWork({ signal, clients: 5e7, graceMs: 60_000 });
    const { threadId } = worker;
    cancellation.abort();
    await assertStillWorks();
    assert.equal(worker.threadId, threadId);
  });

  it("reports a worker that dies, and replaces it", async () => {
    const { outcome, worker } = await startLongWork();
    await worker.terminate();
    assert.match((await outcome).message, /stopped unexpectedly/);
    await assertStillWorks();
  });

  it("leaves nothing running once it is disposed of", async () => {
    const { outcome, exited } = await startLongWork();
    const waiting = runner.run("view", summary).catch((error) => error);
    runner.dispose();
    await exited;
    assert.ok((await outcome) instanceof Cancelled && (await waiting) instanceof Cancelled);
  });
});
