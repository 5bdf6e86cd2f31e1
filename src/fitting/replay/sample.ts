// What a log cannot show is drawn: the service of a client who left, and the patience of one who stayed.

import { LEFT } from "../../data/log/clients";
import type { StoredClients } from "../../engine/simulation/core/stored-line";
import { streamsOf } from "../../engine/simulation/random";
import { refuse } from "../../errors";
import { option, say } from "../../sentence";
import type { PickUp } from "../pick-up";
import type { Trace } from "./trace";

/** The clients of each level. A client's group is its place in the trace, and times count from the trace's start. */
export type Sample = readonly StoredClients[];

interface Sampler {
  /** Whether anything has to be drawn. */
  readonly hasChance: boolean;
  /** Draws them all afresh. */
  draw(seed: number): Sample;
}

/** Those who left do so this many seconds early, or a server freed in that same second would take them. */
const TIE_BREAK = 1e-3;

export function createSampler(trace: Trace, pickUp: PickUp, timeout: number): Sampler {
  const { log, rows, rank, levels, from, to } = trace;
  const { arrival, wait, service, state, running, level } = log.clients;
  const queued = (i: number): number => (wait[i] > pickUp.longest ? wait[i] - pickUp.mean : 0);

  const totals = levels.map(() => ({ count: 0, timed: 0, waited: 0, left: 0 }));
  for (let nth = 0; nth < rows.length; nth++) {
    const i = rows[nth];
    const own = totals[rank[level[i]]];
    own.count++;
    own.timed += Number(service[i] >= 0 || running[i] === 1);
    own.waited += state[i] === LEFT ? wait[i] || 0 : queued(i);
    own.left += Number(state[i] === LEFT && wait[i] > 0);
  }
  const patience = totals.map(({ waited, left }) => (left > 0 ? waited / left : Infinity));
  const hasChance = totals.some(({ count, timed }) => timed < count);
  const known = hasChance ? servicesByLevel(trace) : [];

  function draw(seed: number): Sample {
    const [stream] = streamsOf(seed, 1);
    const lines = totals.map(({ count }, k) => ({
      arrival: new Float64Array(count + 1).fill(Infinity, count),
      service: new Float64Array(count + 1),
      patience: Math.min(patience[k], timeout) < Infinity ? new Float32Array(count + 1) : undefined,
      group: new Int32Array(count + 1),
    }));
    // A mean patience is itself uncertain, by the number who were seen to leave.
    const means = totals.map(({ left }, k) =>
      left > 1 ? patience[k] / stream.service(1 / Math.sqrt(left)) : patience[k],
    );
    const filled = new Uint32Array(levels.length);
    for (let nth = 0; nth < rows.length; nth++) {
      const i = rows[nth];
      const k = rank[level[i]];
      const line = lines[k];
      const at = filled[k]++;
      line.arrival[at] = arrival[i] - from;
      line.group[at] = nth;
      if (running[i]) line.service[at] = to - arrival[i];
      else if (service[i] >= 0) line.service[at] = service[i];
      else line.service[at] = known[k][Math.floor(stream.uniform() * known[k].length)];
      if (!line.patience) continue;
      // Exponential patience has no memory, so what was left of it is a fresh draw.
      const rest = means[k] < Infinity ? means[k] * stream.exponential() : Infinity;
      const hasLeft = state[i] === LEFT && wait[i] > 0;
      line.patience[at] = Math.min(
        hasLeft ? Math.max(wait[i] - TIE_BREAK, wait[i] / 2) : queued(i) + rest,
        timeout,
      );
    }
    return lines;
  }
  return { hasChance, draw };
}

/** A level with no known service takes those of all. */
function servicesByLevel({ log, rows, rank, levels }: Trace): Float64Array[] {
  const { service, level } = log.clients;
  const timed = rows.filter((i) => service[i] >= 0);
  if (timed.length === 0) {
    refuse(say`No client has a service time. Check ${option("service")}.`, ["service"]);
  }
  return levels.map((_, k) => {
    const own = levels.length > 1 ? timed.filter((i) => rank[level[i]] === k) : timed;
    const some = own.length > 0 ? own : timed;
    return new Float64Array(some.length).map((_, nth) => service[some[nth]]);
  });
}
