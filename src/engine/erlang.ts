/** The chances that an arrival waits and that it does not, each to full relative precision. */
export interface Admission {
  readonly waits: number;
  readonly servedAtOnce: number;
}

/** The view of a client who is known to wait, or of anyone at an overloaded pool. */
export const allBusy: Admission = { waits: 1, servedAtOnce: 0 };

/** Chance that an arrival finds all servers busy (Erlang C), and its complement. */
export function erlangC(servers: number, load: number): Admission {
  return load >= 1 ? allBusy : admission(servers, servers * load, 1 - load);
}

/**
 * The same for any queue whose spells with every server busy end at the rate `relief`, in units of
 * servers × service rate.
 */
export function admission(servers: number, offered: number, relief: number): Admission {
  if (relief === 0) return allBusy;
  // The Erlang B recurrence unrolled from the top. It needs no factorial, and it settles or
  // overflows within some tens of √servers terms.
  let term = 1;
  let sum = 0;
  for (let busy = servers; busy > 0 && term > 1e-20 * sum; busy--) {
    term *= busy / offered;
    sum += term;
  }
  const odds = relief * sum;
  return { waits: 1 / (1 + odds), servedAtOnce: 1 / (1 + 1 / odds) };
}
