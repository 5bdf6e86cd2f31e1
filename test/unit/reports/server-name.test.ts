import assert from "node:assert/strict";
import { toCsv } from "../../../src/formats/data";
import { toText } from "../../../src/formats/text";
import { checkScenario } from "../../../src/scenario/check";
import { run } from "../../support/reports";

const clinic = { servers: "2 doctors", serviceTime: "30 min", arrivals: "3/h", target: "80/20" };

describe("the user's word for servers", () => {
  for (const [servers, one, many] of [
    ["6 doctors", "doctor", "doctors"],
    ["6 nurses on shift", "nurse", "nurses"],
    ["6 agents answering calls", "agent", "agents"],
    ["1 bed", "bed", "beds"],
    ["1 barista available", "barista", "baristas"],
    ["8 phone lines", "phone line", "phone lines"],
    ["12 sales agents available", "sales agent", "sales agents"],
    ["about 9 tier 2 agents", "tier 2 agent", "tier 2 agents"],
    ["6 members of staff", "member of staff", "staff"],
    ["5 people", "person", "people"],
    ["1 person", "person", "people"],
    ["12 FTE", "FTE", "FTE"],
    ["16 CPUs", "CPU", "CPUs"],
    ["16 vCPU", "vCPU", "vCPUs"],
    ["4 A100 GPUs", "A100 GPU", "A100 GPUs"],
    ["3 midwives", "midwife", "midwives"],
    ["4 secretaries", "secretary", "secretaries"],
    ["4 bays", "bay", "bays"],
    ["8 processes", "process", "processes"],
    ["1 process", "process", "processes"],
    ["1 bus", "bus", "buses"],
    ["2 repairmen", "repairman", "repairmen"],
  ]) {
    it(`is ${one} and ${many} in ${servers}`, () => {
      assert.deepEqual(checkScenario({ ...clinic, servers }).serverName, { one, many });
    });
  }

  it("is not guessed", () => {
    for (const servers of [
      6,
      "6",
      "6 on shift",
      "6 available",
      "6 doctors and nurses",
      "6 Ärzte",
    ]) {
      assert.equal(checkScenario({ ...clinic, servers }).serverName, undefined, String(servers));
    }
  });

  it("is in the answer, the caption, the header and the axis", () => {
    const result = run("staff", clinic);
    const { headline, caption, header } = toText(result);
    assert.match(headline, /^You need 4 doctors\./);
    assert.match(caption, /by number of doctors/);
    assert.deepEqual([header[0], result.charts()[0].x.title], ["Doctors", "Doctors"]);
  });

  it("leaves the header of a CSV file alone", () => {
    assert.match([...toCsv(run("staff", clinic))][0], /^Servers,/);
  });

  it("is kept by a variant that gives a bare number", () => {
    const scenario = { ...clinic, variants: { Alone: { servers: 1 } } };
    const { headline, warnings } = toText(run("summary", scenario, { variant: "Alone" }));
    assert.match(headline, /^With 1 doctor,/);
    assert.match(warnings[0], /1 doctor cannot do the work of 1\.5 doctors/);
  });

  it("gives way to servers where options differ in it", () => {
    const scenario = { ...clinic, variants: { Nurses: { servers: "5 nurses" } } };
    assert.equal(toText(run("compare", scenario)).header[1], "Servers");
  });
});
