import assert from "node:assert/strict";
import { readServers } from "../../../src/scenario/values/number";
import { readQueueLimit } from "../../../src/scenario/values/queue-limit";
import { readArrivals } from "../../../src/scenario/values/rate";
import { assertRefuses } from "../../support/assert";

const each = (list) => list.trim().split(/\s*\|\s*/);

describe("a word that may multiply a count", () => {
  const kinds = {
    abbreviated:
      "thou miln hundr thous. thsd Tsd. hund mill bil tril Mrd Mrd. mld bln trn tn doz cr Cr kk",
    misspelt: "milion millon miliion millino thosand thuosand thousend tousand hunderd bilion laks",
    foreign:
      "lacs lac Millionen Milliarden tausend mille millones milhões miljoen miljoonaa тыс млн 万 万件",
  };
  for (const [kind, list] of Object.entries(kinds)) {
    it(`is not taken for a name when it is ${kind}`, () => {
      for (const word of list.split(" ")) {
        for (const rate of each("5 _/day | 5_ calls a day | five _ daily | 5 calls (_) per day")) {
          assertRefuses(() => readArrivals(rate.replace("_", word)), /may multiply/);
        }
        assertRefuses(() => readServers(`5 ${word} agents`), /may multiply/);
        assertRefuses(() => readQueueLimit(`5 ${word}`), /may multiply/);
      }
    });
  }

  it("is a name where it plainly is one", () => {
    for (const name of each(`missions | billing calls | bills | bill payments | bin collections | labs
      | steel mill orders | MRs | CRs | MI patients | mails | trips | containers | WAN faults | txns`)) {
      assert.deepEqual(readArrivals(`5 ${name}/day`), readArrivals("5/day"), name);
    }
    for (const name of each("cores | minions | mills | MDs | threads")) {
      assert.equal(readServers(`5 ${name}`), 5, name);
    }
    assertRefuses(() => readArrivals("5 bill a day"), /may multiply/);
  });
});
