import assert from "node:assert/strict";
import { checkScenario } from "../../../src/scenario/check";
import { assertRefuses } from "../../support/assert";

const pool = { servers: 8, serviceTime: "3 min" };
const hintIn = (scenario) => assertRefuses(() => checkScenario(scenario), /known key/).problems[0];
const atTop = (key) => hintIn({ ...pool, arrivals: "5/h", [key]: 5 });
const inLevel = (key) => hintIn({ ...pool, levels: [{ arrivals: "5/h", [key]: 5 }] });

describe("the hint for an unknown key", () => {
  for (const [place, advice, keys] of [
    [atTop, /give servers.*give queueLimit/, "seats chairs numSeats"],
    [atTop, /turned away, give queueLimit.*more than 20 wait/, "waitingRoom waiting_area"],
    [atTop, /served at once, give servers/, "maxConcurrency concurrency_limit"],
    [
      inLevel,
      /share the servers.*maxServers.*reserved/,
      "servers agents maxConcurrency maxWorkers",
    ],
    [inLevel, /beside levels/, "discipline queueDiscipline"],
    [inLevel, /give it reserved/, "cutoff cut_off cutoffLevel dedicated"],
    [atTop, /discipline: preemptive.*interrupts: true/, "preemptive pre-emptive allowPreemption"],
    [atTop, /discipline: weighted/, "fairShare quota"],
    [inLevel, /place in levels/, "priority rank"],
    [inLevel, /accumulating.*deadline/, "aging ageing aging_factor agingRate promoteAfter"],
    [atTop, /Use one of/, "rateLimit timeLimit setupTime serviceName interval seed"],
    [inLevel, /Use one of/, "color share time type"],
  ]) {
    it(`explains ${keys}, and offers no renaming`, () => {
      for (const key of keys.split(" ")) {
        assert.match(place(key).message, advice);
        assert.equal(place(key).fix, undefined, key);
      }
    });
  }

  for (const [meant, keys] of Object.entries({
    servers: "server sevrers serverCount number_of_agents",
    serviceTime: "servceTime serviceTimeSeconds avgServiceTime",
    arrivals: "arivals arrival arrivalsPerHour",
    patience: "patiance",
    discipline: "dicipline scheduling policy",
    weight: "weights priorityWeight",
    reserved: "reserve reserved_servers keepFree",
    timeout: "timout timeout_ms",
    queueLimit: "queLimit queueLim",
  })) {
    it(`offers ${meant} for ${keys}`, () => {
      for (const key of keys.split(" ")) {
        assert.deepEqual(atTop(key).fix, { type: "renameKey", from: key, to: meant });
      }
    });
  }
});
