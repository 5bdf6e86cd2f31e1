import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { minIndex } from "d3-array";
import { randomExponential, randomLcg } from "d3-random";
import { buildSync } from "esbuild";
import { run } from "../scripts/project";
import { brief, printTable } from "./measure";

const ROWS = 1e6;

/** A call log of two levels, at 700 calls an hour, which 40 servers take in their order of arrival. */
function* logOf(rows: number): Generator<string> {
  const freeAt = new Array<number>(40).fill(0);
  const draw = randomExponential.source(randomLcg(0.5))(1);
  const iso = (seconds: number): string =>
    `${new Date(1000 * seconds).toISOString().slice(0, 19)}Z`;
  let [text, time] = ["id,arrived,started,ended,priority,outcome\n", 1.7e9];
  for (let id = 0; id < rows; id++) {
    time += (3600 / 700) * draw();
    const server = minIndex(freeAt);
    const start = Math.max(time, freeAt[server]);
    freeAt[server] = start + 180 * draw();
    const level = draw() > 1 ? "high" : "low";
    text += `${id},${iso(time)},${iso(start)},${iso(freeAt[server])},${level},answered\n`;
    if (text.length < 1e6) continue;
    yield text;
    text = "";
  }
  yield text;
}

/** The best of three times of each piece of work, each in a new process with a heap of 512 MB. */
function timesOf(folder: string, ...works: string[][]): number[] {
  const timeOf = (args: string[]): number =>
    Number(
      run(process.execPath, ["--max-old-space-size=512", join(folder, "read-log.js"), ...args]),
    );
  const rounds = [1, 2, 3].map(() => works.map(timeOf));
  return works.map((_, i) => Math.min(...rounds.map((times) => times[i])));
}

export async function benchLogs(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "waitline-"));
  try {
    buildSync({
      entryPoints: [join(__dirname, "read-log.ts")],
      outdir: folder,
      bundle: true,
      platform: "node",
    });
    const [small, large] = [join(folder, "small.csv"), join(folder, "large.csv")];
    await pipeline(logOf(ROWS), createWriteStream(small));
    await pipeline(logOf(10 * ROWS), createWriteStream(large));
    const [parser, fit, again, tenfold, read, retarget, replay, replayTenfold] = timesOf(
      folder,
      ["parse", small],
      ["fit", small],
      ["refit", small],
      ["fit", large],
      ["read", small],
      ["retarget", small],
      ["replay", small],
      ["replay", large],
    );
    const row = (name: string, time: number, base: number): string[] => [
      name,
      brief(time / base),
      `${brief(time)} / ${brief(base)}`,
    ];
    printTable("Measuring and replaying a log, in a heap of 512 MB", [
      ["Work, over its base", "Ratio", "ms"],
      row("A million rows, over the CSV parser alone", fit, parser),
      row("Ten million rows, over a million", tenfold, fit),
      row("Another window, over the first", again, fit),
      row("Replaying a million rows for another target, over reading them", retarget, read),
      row("Reading and replaying them, over reading them", replay, read),
      row("The same for ten million rows, over a million", replayTenfold, replay),
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
