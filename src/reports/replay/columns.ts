import { isEnough, type Replay, type Size } from "../../fitting/replay";
import { say, type Kind } from "../../sentence";
import { cellOf } from "../parts/readings";
import type { Column } from "../parts/table";
import { against, inWords, kindOf } from "../parts/targets";
import { spokenName } from "../parts/level-names";
import { trackKey } from "../parts/tracks";
import { figureIn, levelNames, quantity } from "./words";

export function replayColumns(replay: Replay): Column[] {
  const { sizes, staffing, targets, observed, rules } = replay;
  const names = levelNames(replay);
  const figure = (
    key: "meanWait" | "p90" | "waited" | "abandoned" | "blocked",
    label: string,
    kind: Kind,
  ): Column => ({
    key,
    label,
    kind,
    at: (i) =>
      cellOf(key === "waited" ? quantity(kind, sizes[i].waited) : figureIn(sizes[i], key, targets)),
  });
  const plain = (
    key: string,
    label: string,
    kind: Kind,
    of: (size: Size) => number | boolean | null,
  ): Column => ({
    key,
    label,
    kind,
    at: (i) => of(sizes[i]),
  });
  const achieved = targets.flatMap((own, k) =>
    own.map((target, nth): Column => ({
      key: trackKey("achieved", k, nth),
      label: say`${names.length > 1 ? spokenName(names[k]) : "Target"}: ${inWords(target)}`,
      kind: kindOf(target),
      at: (i) => cellOf(against(quantity(kindOf(target), sizes[i].achieved[k][nth]), target)),
    })),
  );
  return [
    plain(
      "servers",
      staffing.length === 1 ? "Servers" : "Servers at the peak",
      "count",
      ({ servers }) => servers,
    ),
    { ...plain("extra", "Extra", "count", ({ extra }) => extra ?? null), blank: "fixed" },
    plain("busy", "Busy", "share", ({ busy }) => busy),
    figure("meanWait", "Mean wait", "duration"),
    figure("p90", "p90 wait", "duration"),
    figure("waited", "Waited", "share"),
    {
      ...figure("abandoned", "Left", "share"),
      dataOnly: observed.abandoned === 0 && rules.timeout === Infinity,
    },
    ...(rules.queueLimit < Infinity ? [figure("blocked", "Blocked", "share")] : []),
    ...achieved,
    ...(achieved.length > 0
      ? [plain("enough", "Enough", "flag", (size) => isEnough(size, targets))]
      : []),
  ];
}
