import { hasLimitOrTimeout, losesClients, type LevelIndex, type Pool } from "../../engine/pool";
import { leadProblems, refuse } from "../../errors";
import { headroom } from "../../planning/headroom";
import { poolOfScenario } from "../../scenario/check";
import type { CheckedScenario } from "../../scenario/checked";
import type { Typed } from "../../scenario/types";
import {
  key,
  option,
  quoted,
  say,
  servers,
  SERVERS_HEADING,
  share,
  type Sentence,
} from "../../sentence";
import { defineReport } from "../define";
import { pointsPerSeries } from "../parts/chart";
import { stateInputs } from "../parts/inputs-line";
import { called } from "../parts/level-names";
import { choice, field, levelField, optionalField, wholeUpTo } from "../parts/options";
import { inUnitOf, levelOrTotal, samplingOptions } from "../parts/shared-options";
import type { Column } from "../parts/table";
import { remarkOn } from "../parts/targets";
import { BLOCKED, isShownBy } from "../parts/tracks";
import { unitFor } from "../parts/units";
import { sweepCharts } from "./chart";
import { fewestFor, shortestAmong } from "./choice";
import { headlineOf } from "./headline";
import { inputs, type Input } from "./inputs";
import { measureLabels, chooseTracks, lossTracks, readPercentile } from "./measures";
import { stepAt, valuesAlong, type Step, type Sweep } from "./series";

const INPUT_LABELS: Record<keyof typeof inputs, string> = {
  arrivals: "All arrivals, by a factor",
  servers: "Servers",
  serviceTime: "Service time",
  patience: "Patience",
  timeout: "Time-out",
  queueLimit: "Queue limit",
  levelArrivals: "One level's arrivals",
  load: "Load (r)",
  highFraction: "High fraction (ν)",
};

const asTyped = (value: Typed): Typed => value;

export const sweep = defineReport({
  name: "sweep",
  label: "What if",
  description: "one measure of each level as one input varies, and the headroom",
  runs: 12,
  options: {
    vary: choice(INPUT_LABELS, { label: "Vary", help: "the input to vary" }),
    level: levelField(
      {
        label: "Level",
        help: "the one level to show, or total for all together. With levelArrivals, the level whose arrivals vary, by default the first",
        hint: "the one level to show, or all together. If one level's arrivals vary, it is that level, by default the first",
        offersTotal: true,
      },
      "none chosen",
    ),
    measure: choice(measureLabels, { label: "Measure", help: "what to measure" }),
    percentile: field(readPercentile, "90", {
      label: "Percentile",
      help: "which percentile of the wait or the response",
      when: { key: "measure", values: ["percentile", "responsePercentile"] },
    }),
    from: optionalField(asTyped, { label: "From", help: "the first value of the input" }),
    to: optionalField(asTyped, { label: "To", help: "the last value of the input" }),
    count: optionalField(wholeUpTo({ most: 2000, of: "rows of a sweep" }), {
      label: "Rows",
      help: "how many evenly spaced values (default: about a dozen round ones)",
      place: "table",
    }),
    ...samplingOptions,
  },
  run(scenario, options, tools) {
    const pool = poolOfScenario(scenario);
    const chosen = options.level === undefined ? undefined : levelOrTotal(pool, options.level);
    const variesLevel = options.vary === "levelArrivals";
    if (variesLevel && chosen === "total") {
      refuse(
        say`${key("level")} must be the one whose arrivals vary. To vary them all, use ${option("vary", "arrivals")}.`,
        ["level"],
      );
    }
    const only = variesLevel ? undefined : chosen;
    const input = inputs[options.vary](pool, typeof chosen === "number" ? chosen : 0);
    const [from, to] = rangeOf(scenario, input, options);
    const varied = input.poolAt(to);
    const { title, tracks } = chooseTracks(varied, options, only);
    const losses = lossTracks(varied, only).filter((track) => !isShownBy(tracks, track));
    const blocking = losses.filter(({ axis }) => axis === BLOCKED);
    const unit = unitFor(input.kind, to, scenario.timeUnit);
    const whole = { input, tracks: [...tracks, ...losses], from, to, unit };

    const values = valuesAlong(whole, options.count);
    tools.checkSize(values.length, 2 + whole.tracks.length);
    const steps = values.map((value, done) => {
      const step = stepAt(value, whole, tools.solve);
      if (step.exact) tools.progress(done / values.length);
      return step;
    });

    const room = headroom(pool, tools.solve);
    const growth = headlineOf(pool, room, tools.solve);
    const choice =
      options.vary === "queueLimit" || options.vary === "timeout"
        ? shortestAmong(values, options.vary, input, tools.solve)
        : undefined;
    const variesServers = options.vary === "servers";
    const staffing = variesServers ? fewestFor(scenario, pool, tools.solve) : undefined;
    const decision = choice ?? staffing;
    const today = variesServers
      ? say`The scenario has ${servers(pool.servers)}. ${growth}`
      : growth;
    // A shorter queue buys shorter waits with more blocking, so its chart shows both sides.
    const drawn = {
      ...whole,
      tracks: options.vary === "queueLimit" ? [...tracks, ...blocking] : tracks,
    };
    // A simulated point costs too much to add more for the chart's sake.
    const chartSteps = (): Step[] =>
      steps.some(({ exact }) => !exact)
        ? steps
        : valuesAlong(drawn, pointsFor(drawn, varied)).map((value) =>
            stepAt(value, drawn, tools.solve),
          );
    return {
      prose: {
        caption: `${title} of ${whose(pool, only)}`,
        ...(decision ? { headline: decision.headline, details: [today] } : { headline: today }),
        warnings: shortRuns(steps),
        remark: remarkOn(hasLimitOrTimeout(varied) ? varied : pool),
        inputs: stateInputs(scenario, input.replaces),
      },
      basis: { omitsBlocked: tracks.some((track) => track.omitsBlocked) },
      facts: {
        headroomFactor:
          room && !room.isUnsettled
            ? { kind: "number", value: room.factor, margin: room.margin }
            : null,
        firstToFail: room?.miss?.level ?? null,
      },
      table: { rows: steps.length, columns: columnsOf(whole, steps) },
      charts: () => sweepCharts(drawn, chartSteps(), pool),
      freshness: { claims: { shortest: choice?.shortest, fewest: staffing?.fewest } },
    };
  },
});

function whose(pool: Pool, only: LevelIndex | undefined): string {
  if (only === undefined) return "each level";
  return only === "total" ? "all levels together" : called(pool, only);
}

/** Where clients are lost, a curve has no pole to follow, and each point costs more. */
function pointsFor({ tracks }: Sweep, { levels }: Pool): number {
  return Math.min(pointsPerSeries(tracks.length), levels.some(losesClients) ? 30 : 80);
}

function rangeOf(
  scenario: CheckedScenario,
  input: Input,
  typed: { from?: Typed; to?: Typed },
): [number, number] {
  const endOf = (end: "from" | "to"): number | undefined => {
    const text = typed[end];
    if (text === undefined) return undefined;
    const value = leadProblems(() => input.read(text), say`${key(end)} ${quoted(String(text))} `, [
      end,
    ]);
    return typeof value === "number" ? value : inUnitOf(scenario, end, value);
  };
  const [from, to] = [endOf("from") ?? input.range[0], endOf("to") ?? input.range[1]];
  if (from < to) return [from, to];
  const both = typed.from !== undefined && typed.to !== undefined;
  const advice = both ? "" : " Give both, since the default range does not fit.";
  return refuse(say`${key("from")} must be less than ${option("to")}.${advice}`, [
    typed.from === undefined ? "to" : "from",
  ]);
}

function columnsOf({ input, tracks }: Sweep, steps: readonly Step[]): Column[] {
  return [
    {
      key: "input",
      label: input.namesServers ? [SERVERS_HEADING] : input.title,
      kind: input.kind,
      isInput: true,
      at: (i) => steps[i].value,
    },
    { key: "load", label: "Load", kind: "share", at: (i) => steps[i].load },
    ...tracks.map((track): Column => ({
      key: track.key,
      label: track.label,
      kind: track.axis.kind,
      blank: (i) => steps[i].readings.get(track)?.blank ?? "",
      at: (i) => steps[i].readings.get(track)?.cell ?? null,
    })),
  ];
}

function shortRuns(steps: readonly Step[]): Sentence[] {
  const loads = steps.filter(({ isTooShort }) => isTooShort).map(({ load }) => load);
  if (loads.length === 0) return [];
  return [
    say`${loads.length} of these runs, from a load of ${share(Math.min(...loads))}, ${loads.length === 1 ? "is" : "are"} too short to trust. Run longer simulations, by raising ${option("clients")}.`,
  ];
}
