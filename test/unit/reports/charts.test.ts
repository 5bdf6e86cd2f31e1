import assert from "node:assert/strict";
import { Parser } from "saxen";
import { parseScenario } from "../../../src/library";
import { looksLike, pictureOf, wasDrawnFor } from "../../../src/documents/chart";
import { withLegibleBars } from "../../../src/formats/charts/bars";
import { markShapes } from "../../../src/formats/charts/marks";
import { PAPER } from "../../../src/formats/charts/theme";
import { scalesOf } from "../../../src/formats/charts/scale";
import { toMarkdown } from "../../../src/formats/markdown";
import { toSvg } from "../../../src/formats/svg";
import { toText } from "../../../src/formats/text";
import { reports } from "../../../src/reports";
import { runOn } from "../../support/data";
import { blockOf, statuses } from "../../support/documents";
import { clientsOf, plainLog } from "../../support/logs";
import { bank, exampleText, HOSTILE_NAMES, overloaded, run } from "../../support/reports";

const triage = parseScenario(exampleText("triage"));

/** The names of an SVG's elements, and its texts, by a strict XML parser. */
function parsed(svg) {
  const [elements, texts] = [new Set(), []];
  const parser = new Parser();
  parser.on("openTag", (name) => elements.add(name));
  parser.on("text", (text, decode) => texts.push(decode(text)));
  parser.on("warn", (error) => assert.fail(error.message));
  parser.parse(svg);
  return { elements, texts };
}

describe("a chart as SVG", () => {
  const log = plainLog(clientsOf({ servers: 2, levels: [{ name: "a", rate: 9, service: 500 }] }));
  const options = {
    fit: { log: "data" },
    replay: { log: "data" },
    plan: { cells: "8:00,50\n9:00,70" },
    methods: { count: 3 },
  };

  for (const { name } of reports.map(({ info }) => info)) {
    it(`is small, titled and described: ${name}`, () => {
      const sampling = ["plan", "simulate"].includes(name) ? { clients: 20_000 } : {};
      const svg = toSvg(runOn(name, log, { ...options[name], ...sampling }, bank));
      assert.ok(svg.length < 50_000, `${svg.length} bytes`);
      assert.match(svg, /<title>[^<]{9,}<\/title>\n<desc>[^<]* against [^<]*<\/desc>/);
      assert.doesNotMatch(svg, /NaN|Infinity|undefined/);
      assert.ok(parsed(svg).elements.has("path"));
    });
  }

  it("holds users' text as text", () => {
    const levels = HOSTILE_NAMES.map((name) => ({ name, arrivals: "9/h", target: "80/20" }));
    const { elements, texts } = parsed(
      toSvg(run("summary", { ...bank, title: "</title><script>", levels })),
    );
    assert.deepEqual([...elements].sort(), [
      "clipPath",
      "desc",
      "g",
      "path",
      "rect",
      "svg",
      "text",
      "title",
    ]);
    for (const name of HOSTILE_NAMES) assert.ok(texts.includes(name), name);
  });

  it("says so if there is nothing to chart", () => {
    assert.match(toSvg(run("wait", { load: 3, highFraction: 1 })), /nothing to chart/);
  });

  it("stays true when another release would draw it differently, but not for other inputs", () => {
    const request = { report: "queue", scenario: bank, options: { chart: "a.svg" } };
    const result = run("queue", bank, request.options);
    const restyled = pictureOf(
      { ...result, prose: { ...result.prose, caption: "Other words" } },
      request,
    ).svg;
    assert.ok(!looksLike(restyled, pictureOf(result, request)));
    assert.ok(wasDrawnFor(restyled, request));
    assert.ok(!wasDrawnFor(restyled, { ...request, scenario: { ...bank, servers: 9 } }));
  });
});

describe("a chart's design", () => {
  it("labels each target's rule where there is room, and otherwise labels them together", () => {
    function labels(scenario, width) {
      const [chart] = run("staff", scenario).charts();
      const plot = {
        ...scalesOf(chart, "seconds", width, 150),
        left: 0,
        top: 0,
        width,
        height: 150,
        theme: PAPER,
      };
      return markShapes(chart, plot).flatMap(({ text }) => text ?? []);
    }
    assert.deepEqual(labels(bank, 600), ["Needed", "Priority target", "Regular target"]);
    assert.deepEqual(labels(triage, 600), ["Needed", "Targets"]);
    for (const width of [100, 150, 230]) {
      assert.match(labels(bank, width).join(), /Priority target,Regular target|Targets/);
    }
  });

  it("draws lines where five levels' bars would be too thin", () => {
    const [chart] = run("queue", triage).charts();
    const styles = (width) => [
      ...new Set(withLegibleBars(chart, width).series.map(({ style }) => style)),
    ];
    assert.deepEqual([styles(1000), styles(230)], [["bars"], ["marked"]]);
  });

  it("draws blocking against servers where there is no queue, with the target's rule", () => {
    const scenario = {
      servers: 2,
      serviceTime: "1 min",
      queueLimit: 0,
      arrivals: "1 erlang",
      target: "blocked < 5%",
    };
    const [{ series, marks }] = run("summary", scenario).charts();
    // Erlang B for one erlang is 1/2, 1/5 and 1/16.
    assert.deepEqual(
      series[0].points.slice(0, 3).map(({ x, y }) => [x, Number((1 / y).toFixed(9))]),
      [
        [1, 2],
        [2, 5],
        [3, 16],
      ],
    );
    assert.deepEqual(
      marks.map(({ x, y }) => x ?? y),
      [2, 0.05],
    );
    assert.ok(
      run("sweep", scenario, { vary: "queueLimit" })
        .charts()
        .at(-1)
        .marks.some(({ y }) => y === 0.05),
    );
  });

  it("spreads five levels' targets over the axis, and labels each", () => {
    const result = run("summary", triage);
    const [chart] = result.charts();
    const { x } = scalesOf(chart, "seconds", 450, 200);
    const places = chart.marks.map((mark) => x.share(mark.x));
    assert.ok(
      places[0] > 0.15 && places.every((place, i) => i === 0 || place - places[i - 1] > 0.07),
    );
    const { texts } = parsed(toSvg(result));
    for (const { name } of triage.levels) {
      assert.equal(texts.filter((text) => text === name).length, 2);
    }
    assert.ok(!run("summary", bank).charts()[0].x.log);
  });

  it("draws a short PMF as bars, and a long one as a line", () => {
    const styleOf = (scenario) => run("queue", scenario).charts()[0].series[1].style;
    assert.deepEqual([bank, { load: 0.999, highFraction: 0.5 }].map(styleOf), ["bars", "line"]);
  });

  it("gives the joint map a cell for every pair that there is room for", () => {
    const [{ xs, ys }] = run("joint", { load: 0.9, highFraction: 0.9 }).charts();
    assert.deepEqual([xs[1], ys[1], xs.length > 200], [1, 1, true]);
  });
});

describe("the summary", () => {
  it("leads with each level's verdict", () => {
    assert.deepEqual(toText(run("summary", bank)).verdicts[0], {
      name: "Priority",
      verdict: "missed",
      details: ["70.1% start within 20 s (target 80%)"],
    });
    assert.match(toText(run("summary", overloaded)).verdicts.at(-1).details[0], /keeps growing/);
  });

  it("does not round a near miss up to its target", () => {
    const large = {
      servers: 328,
      arrivals: "2000 per 30 min",
      serviceTime: "5 min",
      patience: "5 min",
    };
    const [{ details }] = toText(run("summary", { ...large, target: "80/20" })).verdicts;
    assert.match(details[0], /^79.9\d+% start within 20 s \(target 80%\)/);
  });

  it("has a compact layout, with the verdict first and no break inside a value", () => {
    const lines = toMarkdown(toText(run("summary", triage, { layout: "compact" }))).match(
      /^\|.*/gm,
    );
    assert.match(lines[2], /^\| Met +\| +no \| +yes/);
    assert.ok(lines.every((line) => line.length < 95 && !/\d (min|s|h)\b/.test(line)));
    assert.deepEqual(statuses(blockOf("summary", triage, { layout: "compact" })), ["fresh"]);
  });
});
