import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { describeChart } from "../../src/formats/charts/describe";
import { hasLegend, widthOf } from "../../src/formats/charts/theme";
import type { Pictures } from "../../src/panel/protocol";
import type { Chart } from "../../src/reports/parts/chart";
import type { TimeUnit } from "../../src/scenario/types";
import { draw, erase, toPng } from "../charts/draw";
import { currentTheme, onThemeChange } from "../charts/theme";
import { Button } from "../controls";
import { send } from "../host";

interface Props {
  readonly pictures: Pictures | undefined;
  readonly advanced?: boolean;
  readonly savable?: boolean;
}

const SAVE_ICON = "M8 2v8M4.5 6.5L8 10l3.5-3.5M3 13.5h10";

export function Figures({ pictures, advanced = false, savable = false }: Props): VNode {
  return (
    <>
      {pictures?.charts.map((chart, index) => (
        <figure key={`${index} ${chart.kind}`}>
          <Canvas chart={chart} timeUnit={pictures.timeUnit} />
          {savable && (
            <Button
              label="Save as PNG"
              icon={SAVE_ICON}
              onClick={() => send({ type: "savePng", png: toPng(chart, pictures.timeUnit) })}
            />
          )}
          <figcaption>
            {chart.note && <p class="notice">{chart.note}</p>}
            {advanced && <span class="quiet">{chart.advancedNote}</span>}
          </figcaption>
        </figure>
      ))}
    </>
  );
}

/** The ticks are chosen again whenever the width has changed by about the room for one. */
const widthStep = (): number => Math.round(innerWidth / 60);

function legendRows(chart: Chart): number {
  if (chart.kind === "map" || !hasLegend(chart.series)) return 1;
  const width = chart.series.reduce((total, { label }) => total + widthOf(label, 12) + 22, 0);
  return Math.min(Math.ceil(width / Math.min(innerWidth - 32, 700)), 10);
}

function Canvas({ chart, timeUnit }: { chart: Chart; timeUnit: TimeUnit }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [theme, setTheme] = useState(currentTheme);
  const [width, setWidth] = useState(widthStep);
  useEffect(() => onThemeChange(setTheme), []);
  useLayoutEffect(() => {
    if (canvas.current) draw(canvas.current, chart, timeUnit, theme);
  }, [chart, timeUnit, theme, width]);
  useLayoutEffect(() => {
    const element = canvas.current;
    const resized = (): void => setWidth(widthStep());
    addEventListener("resize", resized);
    return () => {
      removeEventListener("resize", resized);
      if (element) erase(element);
    };
  }, []);
  return (
    <div class="plot" style={{ "--legend-rows": String(legendRows(chart)) }}>
      <canvas ref={canvas} role="img" aria-label={describeChart(chart, timeUnit)} />
    </div>
  );
}
