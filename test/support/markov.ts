// Pools as plain Markov chains, which share no code with any solver.

/**
 * The chance of each pair of queue lengths while every server is busy, for two levels, by
 * Gauss-Seidel sweeps over the balance equations. Rates are in units of servers × service rate.
 */
export function busyChain([high, low], [rows, columns]) {
  const p = Array.from({ length: rows }, () => new Float64Array(columns));
  p[0][0] = 1;
  const at = (h, n) => p[h]?.[n] ?? 0;
  for (let change = 1; change > 1e-15;) {
    change = 0;
    for (let h = 0; h < rows; h++) {
      for (let n = h === 0 ? 1 : 0; n < columns; n++) {
        const inflow =
          high.arrivals * at(h - 1, n) +
          low.arrivals * at(h, n - 1) +
          (1 + (h + 1) * high.leaving) * at(h + 1, n) +
          ((h === 0 ? 1 : 0) + (n + 1) * low.leaving) * at(h, n + 1);
        const births = (h + 1 < rows ? high.arrivals : 0) + (n + 1 < columns ? low.arrivals : 0);
        const value = inflow / (births + 1 + h * high.leaving + n * low.leaving);
        change = Math.max(change, value > 0 ? Math.abs(1 - p[h][n] / value) : 0);
        p[h][n] = value;
      }
    }
  }
  const total = p.reduce((sum, row) => sum + row.reduce((a, b) => a + b), 0);
  return p.map((row) => row.map((value) => value / total));
}

/** Erlang A: the chance of each length of the queue, from the birth and death of all present. */
export function erlangA({ servers, serviceTime, arrivals, patience }, length) {
  const logs = [0];
  for (let n = 1; n < servers + length; n++) {
    const deaths = Math.min(n, servers) / serviceTime + Math.max(n - servers, 0) / patience;
    logs.push(logs[n - 1] + Math.log(arrivals / deaths));
  }
  const top = logs.reduce((a, b) => Math.max(a, b));
  const weights = logs.map((log) => Math.exp(log - top));
  const total = weights.reduce((a, b) => a + b);
  const free = weights.slice(0, servers).reduce((a, b) => a + b) / total;
  return weights.slice(servers).map((weight, n) => weight / total + (n === 0 ? free : 0));
}

/**
 * For one level and exponential service, the share of each interval's arrivals who start within
 * `within` seconds, by stepping the chances of (busy, waiting) through the period. An interval has
 * `seconds`, `arrivals` and `servers`. A pool that wraps is run round until it settles.
 */
export function sharesByChain(intervals, { serviceTime, within, wraps, longest = 70, dt = 10 }) {
  const most = Math.max(...intervals.map(({ servers }) => servers));
  const steps = intervals.flatMap((each, i) =>
    Array.from({ length: each.seconds / dt }, () => ({
      ...each,
      i,
      rate: each.arrivals / each.seconds,
    })),
  );
  const size = (most + 1) * longest;
  /** The state once all have started who may. */
  const settled = (busy, waiting, servers) => {
    const starting = Math.max(Math.min(servers - busy, waiting), 0);
    return (busy + starting) * longest + waiting - starting;
  };
  const eachState = (visit) => {
    for (let s = 0; s < size; s++) visit(s, Math.floor(s / longest), s % longest);
  };

  function advanced(p, { servers, rate }) {
    let term = new Float64Array(size);
    eachState((s, busy, waiting) => (term[settled(busy, waiting, servers)] += p[s]));
    const total = term.slice();
    for (let k = 1; k <= 4; k++) {
      const next = new Float64Array(size);
      eachState((s, busy, waiting) => {
        if (term[s] === 0) return;
        const flow = (term[s] * dt) / k;
        const up = waiting + 1 < longest ? rate * flow : 0;
        const down = (busy / serviceTime) * flow;
        next[s] -= up + down;
        if (up) next[settled(busy, waiting + 1, servers)] += up;
        if (down) next[settled(busy - 1, waiting, servers)] += down;
      });
      term = next;
      eachState((s) => (total[s] += term[s]));
    }
    return total;
  }

  /** A newcomer has started once nobody is waiting, if no more come behind it. */
  function startsInTime(p, from) {
    let ahead = new Float64Array(size);
    eachState(
      (s, busy, waiting) =>
        (ahead[settled(busy, Math.min(waiting + 1, longest - 1), steps[from].servers)] += p[s]),
    );
    for (let n = from; n < from + within / dt; n++) {
      ahead = advanced(ahead, {
        ...(wraps ? steps[n % steps.length] : (steps[n] ?? steps.at(-1))),
        rate: 0,
      });
    }
    return ahead.reduce((sum, chance, s) => sum + (s % longest === 0 ? chance : 0), 0);
  }

  let p = new Float64Array(size).fill(1, 0, 1);
  for (let round = 0; wraps && round < 2; round++) p = steps.reduce(advanced, p);
  const sums = intervals.map(() => []);
  steps.forEach((step, n) => {
    const count = step.seconds / dt;
    // The middles of six equal parts of an interval stand for all of it.
    if ((n % count) % (count / 6) === count / 12) sums[step.i].push(startsInTime(p, n));
    p = advanced(p, step);
  });
  return sums.map((shares) => shares.reduce((a, b) => a + b) / shares.length);
}
