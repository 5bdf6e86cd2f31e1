import { Script } from "node:vm";
import type { Evaluate } from "../../documents/review";
import { attempt, WaitlineError } from "../../errors";
import { reportNamed } from "../../reports";
import { namedFiles } from "../../reports/named-files";

/** What the editor may spend unasked: on one block or one source of values, and on a document. */
export const BUDGET_MS = { block: 1000, document: 8000 };

const call = new Script("work()");

/** The value of `work`, or `undefined` if it had to be stopped. No report need watch the clock. */
export function within<T>(milliseconds: number, work: () => T): T | undefined {
  try {
    return call.runInNewContext({ work }, { timeout: milliseconds }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}

interface Remembered {
  readonly outcome: unknown;
  readonly cost: number;
}

/** The outcomes of a document's last check, by their inputs. */
export type Memory = Map<string, Remembered>;

/** The outcome of `work`, which follows from `inputs` alone, or `undefined` if it costs too much. */
export type Spend = <T>(inputs: unknown, work: () => T) => T | undefined;

/**
 * The budget for one check of a document. It reuses what `memory` holds and leaves in it only
 * what this check used. Remembered work still counts, so a costly document is not paid for twice.
 */
export function openBudget(memory: Memory, budget = BUDGET_MS): Spend {
  const earlier = new Map(memory);
  memory.clear();
  let spent = 0;
  return <T>(inputs: unknown, work: () => T) => {
    const key = JSON.stringify(inputs);
    let known = memory.get(key);
    if (!known) {
      known = earlier.get(key);
      if (!known && spent >= budget.document) return undefined;
      known ??= measured(() => within(budget.block, () => attempt(work)));
      memory.set(key, known);
      spent += known.cost;
    }
    if (known.outcome instanceof WaitlineError) throw known.outcome;
    return known.outcome as T | undefined;
  };
}

export function budgeted(evaluate: Evaluate, spend: Spend): Evaluate {
  return (request, open, draft = false) => {
    const files = namedFiles(reportNamed(request.report).info, request.options);
    const versions = files.map(([, named]) => attempt(() => open(named).version));
    return spend([request, draft, versions], () => evaluate(request, open, draft));
  };
}

function measured(work: () => unknown): Remembered {
  const start = performance.now();
  return { outcome: work(), cost: performance.now() - start };
}
