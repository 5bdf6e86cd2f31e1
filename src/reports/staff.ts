import { range } from "d3-array";
import { loadOf, poolOf, type Workload } from "../engine/pool";
import { limits } from "../limits";
import { scheduledFor, staffWorkload, type Staffing } from "../planning/staffing";
import { attainments } from "../planning/targets";
import { readOccupancy, readShrinkage } from "../scenario/staffing-rules";
import { field, wholeUpTo } from "./parts/options";
import { say, servers, share, type Sentence } from "./parts/sentence";
import type { Column } from "./parts/table";
import { defineReport } from "./report";

export const staff = defineReport({
  name: "staff",
  label: "Staffing",
  description: "the fewest servers that meet every target",
  options: {
    shrinkage: field(readShrinkage, "0%", {
      label: "Shrinkage",
      help: "the share of scheduled staff who are not serving",
    }),
    maxOccupancy: field(readOccupancy, "100%", {
      label: "Occupancy cap",
      help: "the most load to allow",
    }),
    count: field(wholeUpTo({ most: 101, of: "rows of a staffing table" }), "7", {
      label: "Rows",
      help: "how many numbers of servers, around the answer",
      place: "table",
    }),
  },
  run(scenario, options) {
    const { shrinkage, maxOccupancy, count } = options;
    const staffing = staffWorkload(scenario, options);
    const first = Math.max(staffing.servers - Math.floor(count / 2), 1);
    const sizes = range(first, Math.min(first + count, limits.servers.most + 1));
    const pools = sizes.map((size) => poolOf(scenario, size));
    const attained = pools.map(attainments);
    const targeted = scenario.levels.flatMap(({ name, target }, index) =>
      target
        ? [{ name, target, index, shareAt: (i: number) => attained[i][index]?.share ?? 0 }]
        : [],
    );

    const columns: Column[] = [
      { key: "servers", label: "Servers", kind: "count", at: (i) => sizes[i] },
      {
        key: "scheduled",
        label: "Scheduled",
        kind: "count",
        dataOnly: shrinkage === 0,
        at: (i) => scheduledFor(sizes[i], shrinkage),
      },
      { key: "load", label: "Load", kind: "share", at: (i) => loadOf(pools[i]) },
      ...targeted.map(({ name, index, shareAt }): Column => ({
        key: `achieved_${index}`,
        label: `${name} within target`,
        kind: "share",
        at: shareAt,
      })),
      { key: "enough", label: "Enough", kind: "flag", at: (i) => sizes[i] >= staffing.servers },
    ];
    const scheduled = say`, so schedule ${staffing.scheduled} at ${share(shrinkage)} shrinkage`;
    return {
      caption: "Share within target by number of servers",
      headline: say`You need ${servers(staffing.servers)}${shrinkage > 0 ? scheduled : ""}. ${reasonFor(staffing, scenario, maxOccupancy)}`,
      notes: [comparison(staffing, targeted.length)],
      conditional: false,
      facts: staffing,
      table: { rows: sizes.length, columns },
      charts: () =>
        targeted.length === 0
          ? []
          : [
              {
                kind: "lines",
                title: "Share within target, all arrivals",
                x: { title: "Servers", kind: "count" },
                y: { title: "Within target", kind: "share", min: 0, max: 1 },
                series: targeted.map(({ name, index, shareAt }) => ({
                  label: name,
                  colour: index,
                  style: "marked",
                  points: sizes.map((x, i) => ({ x, y: shareAt(i) })),
                })),
                marks: [
                  { label: "Needed", x: staffing.servers },
                  ...targeted.map(({ name, target, index }) => ({
                    label: `${name} target`,
                    y: target.share,
                    colour: index,
                  })),
                ],
              },
            ],
      suggestedServers:
        scenario.paper || staffing.servers === scenario.servers ? undefined : staffing.servers,
    };
  },
});

function reasonFor(staffing: Staffing, { levels }: Workload, maxOccupancy: number): Sentence {
  if (staffing.decidingLevel !== null) {
    return say`The target of ${levels[staffing.decidingLevel].name} decides that.`;
  }
  return staffing.decidedBy === "occupancy"
    ? say`The cap of ${share(maxOccupancy)} on occupancy decides that.`
    : say`Fewer could not keep up with the work.`;
}

function comparison({ withoutPriorities }: Staffing, targets: number): Sentence {
  if (targets === 0) {
    return say`No level has a target. Add one, such as 80% within 20 s, to staff for it.`;
  }
  const needed =
    withoutPriorities === null
      ? say`more than ${servers(limits.servers.most)}`
      : servers(withoutPriorities);
  return say`With no priorities (first come, first served, as in Erlang C), the same targets need ${needed}.`;
}
