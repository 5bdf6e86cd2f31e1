import { setTimeout } from "node:timers/promises";

/** Repeats an assertion until it holds, and fails with its last error if it never does. */
export async function eventually(assertion) {
  const deadline = Date.now() + 40_000;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(50);
    }
  }
}
