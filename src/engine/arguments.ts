import { refuse } from "../errors";

function refuseArgument(name: string, expected: string, value: unknown): never {
  const shown = typeof value === "string" ? `"${value}"` : String(value);
  return refuse(`${name} must be ${expected}, not ${shown}.`, [name]);
}

export function checkWhole(name: string, value: number, least = 0): void {
  if (Number.isInteger(value) && value >= least) return;
  refuseArgument(name, `a whole number, ${least} or more`, value);
}

export function checkNumber(name: string, value: number, least = 0): void {
  if (Number.isFinite(value) && value >= least) return;
  refuseArgument(name, `a finite number, ${least} or more`, value);
}

export function checkBelowOne(name: string, value: number): void {
  if (Number.isFinite(value) && value >= 0 && value < 1) return;
  refuseArgument(name, "at least 0 and below 1", value);
}

export function checkChoice<T>(name: string, value: T, choices: readonly T[]): void {
  if (!choices.includes(value)) refuseArgument(name, `one of ${choices.join(", ")}`, value);
}

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== "object" || value === null) refuseArgument(name, "an object", value);
}
