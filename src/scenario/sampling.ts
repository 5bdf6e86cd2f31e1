import { checkLimit, limits } from "../limits";
import { FEWEST_CLIENTS } from "../planning/solver";
import type { Typed } from "./types";
import { readWhole } from "./values/number";

export function readClients(value: Typed): number {
  const clients = readWhole(value, FEWEST_CLIENTS);
  checkLimit(clients, limits.clients);
  return clients;
}

export function readSeed(value: Typed): number {
  const seed = readWhole(value, 0);
  checkLimit(seed, limits.seed);
  return seed;
}
