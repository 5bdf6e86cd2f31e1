import { closeSync, openSync, readSync } from "node:fs";
import { messageOf, refuse, WaitlineError } from "../errors";
import { grouped, type Limit } from "../limits";

const REASONS: Readonly<Record<string, string | undefined>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "your share of the disk is full",
  EFBIG: "it would pass the limit on a file's size",
  ELOOP: "its links go round in a circle",
};

/** Runs a file operation, and turns its failure into a plain refusal. */
export function onFile<T>(action: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    return refuseFile(action, error);
  }
}

export function refuseFile(action: string, error: unknown): never {
  if (error instanceof WaitlineError) throw error;
  return refuse(`Cannot ${action}: ${REASONS[errorCode(error)] ?? messageOf(error)}.`);
}

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? "";
}

/** A file's bytes. It stops at the limit, so a huge or endless file costs nothing. */
export function readBytes(path: string, limit: Limit): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(1 << 16);
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      checkLength((total += length), limit);
      chunks.push(chunk.subarray(0, length));
    }
  } finally {
    closeSync(descriptor);
  }
}

export function checkLength(bytes: number, limit: Limit): void {
  if (bytes > limit.most) refuse(`This is past the limit of ${grouped(limit.most)} ${limit.of}.`);
}

/** Whether a block may name this file as its scenario. */
export function isYamlOrJson(path: string): boolean {
  return /\.(ya?ml|json)$/i.test(path);
}

/** The usual endings of logs and forecasts. A file's format is recognised by its contents. */
export const DATA_EXTENSIONS = [
  "csv",
  "tsv",
  "psv",
  "txt",
  "log",
  "xlsx",
  "json",
  "jsonl",
  "ndjson",
];
