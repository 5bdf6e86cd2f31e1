import assert from "node:assert/strict";
import fc from "fast-check";
import { attempt } from "../../../src/errors";
import { WaitlineError } from "../../../src/library";
import { fit, inPieces, plan } from "../../support/data";
import { FILES } from "../../support/log-files";
import { forAll } from "../../support/property";
import { bank } from "../../support/reports";

describe("any text", () => {
  const samples = Object.values(FILES).map((text) => text.slice(0, 1500));
  const forecasts = [
    "start,calls\n08:00,5\n08:30,7\n",
    ",Mon,Tue\n8:00-9:00,4,5\n9:00-10:00,6,7\n",
  ];
  const splices = fc.array(
    fc.tuple(
      fc.nat(1500),
      fc.nat(30),
      fc.string({ unit: fc.constantFrom(...'0129,;:.-/"{}[]\n\\ eTZé') }),
    ),
    { maxLength: 6 },
  );
  const damaged = (texts) =>
    fc
      .tuple(fc.constantFrom(...texts), splices)
      .map(([text, edits]) =>
        edits.reduce(
          (now, [at, cut, put]) =>
            now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
          text,
        ),
      );
  const anyText = (texts) =>
    fc.oneof({ arbitrary: damaged(texts), weight: 5 }, fc.string({ unit: "binary" }));

  function assertSurvives(work) {
    const outcome = attempt(work);
    const said = outcome instanceof WaitlineError ? outcome.message : outcome.headline;
    assert.match(said, /\w.*[.?]$/s);
    assert.doesNotMatch(said, /NaN|undefined|Infinity/);
  }

  it("gives a fit or a clear error", () =>
    forAll(
      [anyText(samples)],
      (text) => assertSurvives(() => fit(inPieces(text, 61), { clients: 1000 })),
      500,
    ));

  it("gives a plan or a clear error", () =>
    forAll(
      [anyText([...forecasts, ...samples.slice(0, 1)])],
      (text) => assertSurvives(() => plan(bank, text, { steady: true })),
      500,
    ));
});
