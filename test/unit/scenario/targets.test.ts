import assert from "node:assert/strict";
import { readTargets } from "../../../src/scenario/values/target";
import { assertRefuses } from "../../support/assert";

const each = (list) => list.trim().split(/\s*\|\s*/);
const seconds = (value) => ({ value, bare: false });
const bare = (value) => ({ value, bare: true });

function reads(target, list) {
  it(`reads ${each(list)[0]}, and its other spellings`, () => {
    for (const text of each(list)) assert.deepEqual(readTargets(text), [target], text);
  });
}

function refuses(message, list) {
  it(`refuses ${each(list)[0]} and its like, with the cause`, () => {
    for (const text of each(list)) assertRefuses(() => readTargets(text), message);
  });
}

describe("a target on the queue's length", () => {
  reads(
    { kind: "meanQueue", length: 1 },
    `mean queue < 1 | average queue length under 1 | mean number waiting <= 1 | Lq < 1
      | mean customers in queue < 1 | avg calls waiting < 1 | mean backlog < 1 | mean queue < 1 job`,
  );
  reads(
    { kind: "queue", share: 0.99, length: 4 },
    `p99 queue < 5 | p99 queue <= 4.5 | p99 queue < 4.5 | 99th percentile queue depth below 5
      | fewer than 5 jobs in the queue 99% of the time | P(queue >= 5) < 1%`,
  );
  reads(
    { kind: "queue", share: 0.99, length: 5 },
    `p99 queue <= 5 | p99 queue at most 5 | p99 queue 5 or fewer | P(queue > 5) < 1%
      | at most 5 waiting 99% of the time | less than a 1% chance of more than 5 waiting
      | under 1% chance of 6 or more in the queue`,
  );
  refuses(/how much of the time.*queueLimit/, "queue < 5 | backlog under 5");
  refuses(/shorter than 0/, "p99 queue < 0");
  refuses(/long queue|only limit the mean/, "p99 queue > 5 | mean queue > 1");
  refuses(/with no unit/, "mean queue length < 20 s | p99 backlog < 2 min");

  it("joins it to other targets", () => {
    const kinds = readTargets("mean queue < 1, 80/20 and p99 queue < 5; blocked < 1%");
    assert.deepEqual(
      kinds.map(({ kind }) => kind),
      ["meanQueue", "share", "queue", "blocked"],
    );
  });
});

describe("a target whose words could be about something else", () => {
  reads(
    { kind: "mean", of: "wait", time: seconds(20) },
    "mean queue time < 20 s | mean queue < 20 s | average in queue 20 s",
  );
  reads(
    { kind: "mean", of: "wait", time: bare(2) },
    "mean queue time < 2 | mean time in queue < 2 | mean waiting time of calls < 2 | mean < 2",
  );
  reads(
    { kind: "share", of: "wait", share: 0.8, time: seconds(20) },
    "80% of overflow calls within 20 s | 80% of overflow within 20 s | 80% of expired tickets within 20 s | 80% of backlog tickets within 20 s | 80% of weight loss patients within 20 s",
  );
  reads({ kind: "mean", of: "response", time: bare(2) }, "mean time in system < 2");
  reads(
    { kind: "share", of: "wait", share: 0.8, time: bare(2) },
    "80% of calls within 2 | p80 < 2 | p80 queue delay < 2 | 80% of calls queue under 2",
  );
  refuses(
    /a time, or a number of clients/,
    "mean in queue < 1 | mean queued < 1 | mean jobs < 3 | 80% queue under 2 | p99 of heap < 3",
  );
  refuses(
    /p99 queue < 5 for the number/,
    "95% of queue < 5 | 95% of the queue is under 5 | 95% of queues <= 5 | 95% of job queue < 5",
  );
  refuses(/those in service/, "mean customers in system < 3 | mean in system < 3 | p99 WIP < 8");
  refuses(/how busy/, "utilisation < 80% | mean occupancy < 0.8 | p99 of utilisation < 0.8");
  refuses(/the service time/, "mean service time of calls < 3 min");
  refuses(/cannot be a target/, "mean throughput of requests < 5 | cost < 100");
});

describe("a target on the share blocked", () => {
  reads(
    { kind: "blocked", share: 0.01 },
    `blocked < 1% | less than 1% blockage | rejected <= 1% | blocking probability < 0.01 | GoS 1%
      | at most 1% of calls get a busy signal | shed < 1% | 1% turned away | P(blocked) < 1%
      | grade of service 0.01 | <1% chance of being blocked`,
  );
  refuses(/find no room/, "blocked > 1% | 99% not blocked | 1% blocked within 5 s | busy < 1%");
  refuses(/below 100%/, "blocked < 1");
  refuses(/how long/, "grade of service 80%");
});

describe("a target that is put as a chance", () => {
  reads(
    { kind: "share", of: "wait", share: 0.99, time: seconds(30) },
    `<1% chance of a 30s wait | under 1% chance of waiting more than 30 s
      | less than a 1% chance of waiting 30 s | at most a 1 in 100 chance of waiting half a minute`,
  );
  reads(
    { kind: "share", of: "wait", share: 0.99, time: seconds(0) },
    "<1% chance of queueing | probability of waiting < 0.01",
  );
  reads({ kind: "abandon", share: 0.01 }, "<1% chance of abandoning | timeouts < 1% | 1% time out");
  refuses(/which way/, "90% chance of a 30 s wait");
});
