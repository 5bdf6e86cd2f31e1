import assert from "node:assert/strict";
import { WaitlineError } from "../../src/errors";

export function assertDigits(actual, expected, digits, what = "") {
  const error = Math.abs(actual - expected);
  assert.ok(
    error <= Math.abs(expected) * 10 ** -digits,
    `${what} ${actual} does not match ${expected} to ${digits} digits`,
  );
}

export function assertWithin(actual, expected, tolerance, what = "") {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what} ${actual} is not within ${tolerance} of ${expected}`,
  );
}

/** Asserts that `work` throws one of our own errors with a matching message, and returns it. */
export function assertRefuses(work, message) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof WaitlineError)) throw error;
    assert.match(error.message, message);
    return error;
  }
  return assert.fail(`Expected a refusal that matches ${message}`);
}
