import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { describeChart } from "../../src/formats/charts/describe";
import { hasLegend, widthOf } from "../../src/formats/charts/theme";
import type { Pictures } from "../../src/panel/protocol";
import type { Chart } from "../../src/reports/parts/chart";
import { draw, erase, toPng, type Subject } from "../charts/draw";
import { currentTheme, onThemeChange } from "../charts/theme";
import { Button } from "../controls";
import { send } from "../host";
import { Warning } from "./answer";

interface Props {
  /** The report that the charts are of. */
  readonly owner: string;
  readonly pictures: Pictures | undefined;
  readonly advanced?: boolean;
  readonly savable?: boolean;
}

/** The labels of the series that were hidden by their legends, by chart. They outlast a change of tab. */
const hiddenSeries = new Map<string, Set<string>>();

function hiddenIn(owner: string, { y }: Chart): Set<string> {
  const key = `${owner} ${y.title}`;
  const hidden = hiddenSeries.get(key) ?? new Set();
  hiddenSeries.set(key, hidden);
  return hidden;
}

export function Figures({ owner, pictures, advanced = false, savable = false }: Props): VNode {
  return (
    <>
      {pictures?.charts.map((chart, index) => (
        <figure key={`${index} ${chart.kind}`}>
          <Canvas chart={chart} timeUnit={pictures.timeUnit} hidden={hiddenIn(owner, chart)} />
          {savable && (
            <Button
              label="Save as PNG"
              icon="save"
              onClick={() =>
                send({
                  type: "savePng",
                  png: toPng({
                    chart,
                    timeUnit: pictures.timeUnit,
                    hidden: hiddenIn(owner, chart),
                  }),
                })
              }
            />
          )}
          <figcaption>
            {chart.note && <Warning spans={[{ text: chart.note }]} />}
            {advanced && <span class="quiet">{chart.advancedNote}</span>}
          </figcaption>
        </figure>
      ))}
    </>
  );
}

/** The ticks are chosen again whenever the width has changed by about the room for one. */
const WIDTH_STEP = 40;

function legendRows(chart: Chart, room: number): number {
  if (chart.kind === "map" || !hasLegend(chart.series)) return 1;
  const key = chart.series.some(({ style }) => style === "steps") ? 34 : 22;
  let [rows, left] = [1, room];
  for (const { label } of chart.series) {
    const width = widthOf(label, 12) + key;
    if (width > left && left < room) [rows, left] = [rows + 1, room];
    left -= width;
  }
  return Math.min(rows, 10);
}

function Canvas({ chart, timeUnit, hidden }: Subject): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [theme, setTheme] = useState(currentTheme);
  const [width, setWidth] = useState(0);
  useEffect(() => onThemeChange(setTheme), []);
  useLayoutEffect(() => {
    if (canvas.current && width > 0) draw(canvas.current, { chart, timeUnit, hidden }, theme);
  }, [chart, timeUnit, theme, width]);
  useLayoutEffect(() => {
    const element = canvas.current;
    const room = element?.parentElement;
    if (!element || !room) return;
    const measure = (): void => setWidth(Math.floor(room.clientWidth / WIDTH_STEP) * WIDTH_STEP);
    const observer = new ResizeObserver(measure);
    observer.observe(room);
    measure();
    return () => {
      observer.disconnect();
      erase(element);
    };
  }, []);
  return (
    <div class="plot" style={{ "--legend-rows": String(legendRows(chart, width || Infinity)) }}>
      <canvas ref={canvas} role="img" aria-label={describeChart(chart, timeUnit)} />
    </div>
  );
}
