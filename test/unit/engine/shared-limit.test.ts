import assert from "node:assert/strict";
import { range, sum } from "d3-array";
import fc from "fast-check";
import { solve } from "../../../src/library";
import { assertDigits } from "../../support/assert";
import { between, forAll } from "../../support/property";

/** One server with a service time of 1, so that times are in the chain's own unit. */
const sharing = (L, l, queueLimit) =>
  solve({ servers: 1, serviceTime: 1, queueLimit, levels: [{ arrivals: L }, { arrivals: l }] });

/** P(wait > t) for a low client who queues, from every state of the chain, with none dropped. */
function tailByChain(L, l, K, t) {
  const rate = 1 + L + l;
  const empty = () => range(K).map(() => new Float64Array(K));
  let p = empty();
  const total = sum(range(K), (n) => (L + l) ** n);
  p[0].set(range(K).map((n) => (L + l) ** n / total));
  let [tail, logChance] = [0, -rate * t];
  for (let stage = 0; stage < rate * t + 12 * Math.sqrt(rate * t); stage++) {
    const next = empty();
    let waiting = 0;
    for (let behind = 0; behind < K; behind++) {
      for (let ahead = 0; ahead + behind < K; ahead++) {
        const each = p[behind][ahead] / rate;
        const room = Number(ahead + behind < K - 1);
        waiting += p[behind][ahead];
        if (ahead > 0) next[behind][ahead - 1] += each;
        next[behind][ahead + room] += L * each;
        next[behind + room][ahead] += l * each;
      }
    }
    tail += Math.exp(logChance) * waiting;
    logChance += Math.log((rate * t) / (stage + 1));
    p = next;
  }
  return tail;
}

describe("the low wait of two levels that share many places", () => {
  for (const [L, l, K, t] of [
    [0.15, 0.8, 70, 130],
    [0.3, 1.1, 70, 190],
    [0, 1, 30, 40],
    [0.8, 0.15, 30, 200],
  ]) {
    it(`has the tail of the whole chain, at rates ${L} and ${l}`, () => {
      const wait = sharing(L, l, K).levels[1].wait({ conditional: true });
      assertDigits(wait.tail(t), tailByChain(L, l, K, t), 11);
    });
  }

  it("obeys Little's law, and agrees with its own distribution, under and over a load of 1", () => {
    const cases = [between(0.9, 1.5), between(0, 0.6), fc.integer({ min: 100, max: 400 })];
    const holds = (load, high, K) => {
      const [L, l] = [load * high, load * (1 - high)];
      const low = sharing(L, l, K).levels[1];
      const wait = low.wait();
      assertDigits(l * (1 - low.blocked) * wait.mean, low.queue().mean, 12);
      assertDigits(low.response().mean, wait.mean + 1, 14);
      for (const p of [0.01, 0.5, 0.999]) {
        const t = wait.quantile(p);
        assertDigits(low.servedWithin(t), (1 - low.blocked) * wait.cdf(t), 12);
      }
    };
    forAll(cases, holds, 10);
  });

  it("has a mean even if no low client comes", () => {
    const { levels } = sharing(0.9, 0, 1);
    assertDigits(levels[1].wait({ conditional: true }).mean, 1, 14);
    assert.equal(levels[1].queue().mean, 0);
  });
});
