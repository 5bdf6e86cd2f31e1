import assert from "node:assert/strict";
import { openStation } from "../../../src/engine/simulation/core/open-station";
import { StoredLine } from "../../../src/engine/simulation/core/stored-line";
import { streamsOf } from "../../../src/engine/simulation/random";

const OPEN = { queueLimit: Infinity, sharedLimit: Infinity, targets: [] };

/** Each level has its `clients` as [arrival, service]. Each is found as [wait, response], or how it went. */
function serve(levels, { discipline = "priority", shifts = [[0, 1]], closing = 1000 } = {}) {
  const met = levels.map(() => []);
  const lines = levels.map(({ clients, patience }, k) => {
    const all = [...clients, [Infinity, 0]];
    const line = new StoredLine({
      arrival: Float64Array.from(all, ([arrival]) => arrival),
      service: Float64Array.from(all, ([, service]) => service),
      patience: patience && Float32Array.from(all, () => patience),
      group: Int32Array.from(all.keys()),
    });
    line.recorder = {
      served: (wait, service, nth, interrupted = 0) =>
        (met[k][nth] = [wait, wait + service + interrupted]),
      left: (_, nth) => (met[k][nth] = "left"),
      blocked: (nth) => (met[k][nth] = "blocked"),
    };
    return line;
  });
  const rules = { discipline, levels: levels.map((level) => ({ ...OPEN, ...level })) };
  const station = openStation(lines, rules, { mostServers: 9, stream: streamsOf(1, 1)[0] });
  shifts.forEach(([start, onDuty], nth) => {
    station.resize(onDuty, start);
    station.run(shifts[nth + 1]?.[0] ?? closing);
  });
  station.close(closing, Infinity);
  return { met, overtime: station.overtime };
}

// prettier-ignore
describe("a station", () => {
  for (const [discipline, waits] of [
    ["priority", [2, 9]], ["fifo", [3, 8]], ["deadline", [3, 8]], ["accumulating", [2, 9]],
  ]) {
    it(`picks by ${discipline}`, () => {
      const { met } = serve([
        { clients: [[0, 10], [8, 1]], weight: 5, deadline: 1 },
        { clients: [[2, 1]], weight: 1, deadline: 6 },
      ], { discipline });
      assert.deepEqual([met[0][1][0], met[1][0][0]], waits);
    });
  }

  it("interrupts the latest arrival of the lowest level, who resumes first where it stopped", () => {
    const { met } = serve([
      { clients: [[3, 2]] },
      { clients: [[2, 20]] },
      { clients: [[0, 20], [1, 10], [2.5, 1]] },
    ], { discipline: "preemptive", shifts: [[0, 3]] });
    assert.deepEqual(met, [[[0, 2]], [[0, 20]], [[0, 20], [0, 12], [10.5, 11.5]]]);
  });

  it("counts the interrupted in a queue, but never blocks them or lets them give up", () => {
    const { met } = serve([
      { clients: [[1, 50]], interrupts: true },
      { clients: [[0, 4], [2, 1], [52, 1]], queueLimit: 1, patience: 5 },
    ]);
    assert.deepEqual(met[1], [[0, 54], "blocked", [2, 3]]);
  });

  it("keeps reserved servers free, and holds a level to its cap", () => {
    const low = { clients: [[0, 5], [1, 5]] };
    for (const levels of [
      [{ clients: [[2, 1]], reserved: 1 }, low],
      [{ clients: [[2, 1]] }, { ...low, maxServers: 1 }],
    ]) {
      assert.deepEqual(serve(levels, { shifts: [[0, 2]] }).met, [[[0, 1]], [[0, 5], [4, 9]]]);
    }
  });

  it("follows a roster and counts overtime alike, whether or not it knows who is in service", () => {
    const levels = [{ clients: [[0, 7], [1, 9], [2, 4], [11, 6], [11.5, 3]] }];
    const roster = { shifts: [[0, 2], [5, 1]], closing: 12 };
    assert.equal(serve(levels, roster).overtime, 2 + 11);
    assert.deepEqual(serve(levels, { ...roster, discipline: "fifo" }), serve(levels, roster));
  });
});
