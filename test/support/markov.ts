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
