import assert from "node:assert/strict";
import { mean, range, shuffler } from "d3-array";
import { randomInt, randomLcg } from "d3-random";
import { attempt, WaitlineError } from "../../../src/errors";
import { clientsOf, csvOf, iso, rounded } from "../../support/logs";
import { readWhole } from "../../support/read-log";

const NAMES = {
  arrival: ["arrived", "submit_time", "Created At", "enqueuedAt", "CHECKIN", "saapui"],
  start: ["started_at", "Answer Time", "start", "SeenByDoctor", "dispatched", "alkoi"],
  end: ["ended", "finish_time", "Closed At", "completedAt", "departure", "loppui"],
  wait: ["wait", "Queue Duration", "waiting_time", "Pending", "odotus"],
  service: ["service_time", "Handle Time", "duration", "run", "kesto"],
};
/** The sets of columns from which both a wait and a service time follow. */
const SHAPES = [
  "arrival start end",
  "arrival start end wait",
  "arrival start end service",
  "arrival start end wait service",
  "arrival start service",
  "arrival wait service",
  "arrival wait end",
  "arrival wait service end",
  "start end wait service",
].map((shape) => shape.split(" "));

function generated(seed) {
  const source = randomLcg((seed * 0.6180339887) % 1);
  const upTo = (most) => randomInt.source(source)(most)();
  const pick = (list) => list[upTo(list.length)];
  const shuffle = shuffler(source);
  const levels = [{ name: "all", rate: 33, service: 300 }];
  const clients = rounded(clientsOf({ servers: 3, levels, days: 1, hours: [9, 12], seed })).filter(
    ({ start, end }) => end > start,
  );
  const time = pick([iso, iso, String, (t) => `${iso(t)}Z`]);
  const real = {
    arrival: (c) => time(c.arrival),
    start: (c) => time(c.start),
    end: (c) => time(c.end),
    wait: (c) => c.start - c.arrival,
    service: (c) => c.end - c.start,
  };
  const decoys = [
    ["call_id", (c, i) => `${c.arrival - 10_800}.${i}`],
    ["service_fee", () => 5 + upTo(4000) / 100],
    ["wait_position", () => upTo(30)],
    ["updated_at", (c) => time(c.end + upTo(9000))],
    ["due", (c) => time(c.arrival + 900)],
    ["pipeline.created_at", (c) => time(c.arrival - 60 - upTo(900))],
    ["total_duration", (c) => c.end - c.arrival],
    ["ivr_duration", () => upTo(40)],
    ["estimated_wait", () => upTo(600)],
    ["laskutettu", (c) => time(c.end + 600 + upTo(900))],
    ["paino", () => upTo(500)],
  ];
  const shape = pick(SHAPES);
  const isNameless =
    shape.length > 2 && shape.slice(0, 3).join() === "arrival,start,end" && upTo(4) === 0;
  const own = shape.map((role) => [pick(NAMES[role]), real[role]]);
  // A decoy that is the only column fit for its role is no decoy: nobody could tell.
  const isNamed = (role) =>
    shape.includes(role) && own[shape.indexOf(role)][0] !== NAMES[role].at(-1);
  const fair = decoys.filter(
    ([name]) =>
      (name !== "pipeline.created_at" || own[0][0] === "Created At") &&
      (name !== "laskutettu" ||
        (shape.includes("end") && (shape.includes("start") || isNamed("wait"))) ||
        (isNamed("wait") && isNamed("service"))),
  );
  const columns = shuffle([...own, ...shuffle(fair).slice(0, upTo(4))]);
  const rows = clients.map((c, i) => columns.map(([, cell]) => cell(c, i)));
  const header = columns.map(([name]) => name);
  return {
    text: csvOf(isNameless ? rows : [header, ...rows]),
    about: `seed ${seed}${isNameless ? ", with no header" : ""}: ${header.join(", ")}`,
    wait: mean(clients, real.wait),
    service: mean(clients, real.service),
  };
}

describe("a log with shuffled, renamed and decoy columns", () => {
  it("is read right, or refused with an option to set, and mostly read", () => {
    const seeds = range(1, 101);
    const read = seeds.filter((seed) => {
      const log = generated(seed);
      const found = attempt(() => readWhole(log.text));
      if (found instanceof WaitlineError) {
        assert.match(found.message, /options? (arrival|start|end|wait|service)\b/, log.about);
        return false;
      }
      // To say that a log has no waits is poor, but gives no wrong number.
      if (found.wait === undefined && Math.abs(found.service - log.service) < 1e-6) return false;
      for (const key of ["wait", "service"]) {
        assert.ok(Math.abs(found[key] - log[key]) < 1e-6, `${key} of ${log.about}`);
      }
      return true;
    });
    assert.ok(read.length > 0.7 * seeds.length, `${read.length} were read`);
  });
});
