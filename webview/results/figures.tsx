import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Pictures } from "../../src/panel/protocol";
import type { Chart } from "../../src/reports/parts/chart";
import type { TimeUnit } from "../../src/scenario/types";
import { describeChart } from "../charts/describe";
import { draw, erase, toPng } from "../charts/draw";
import { currentTheme, onThemeChange } from "../charts/theme";
import { Button } from "../controls";
import { send } from "../host";

interface Props {
  readonly pictures: Pictures | undefined;
  readonly advanced?: boolean;
  readonly insertable?: boolean;
}

export function Figures({ pictures, advanced = false, insertable = false }: Props): VNode {
  const insert = (chart: Chart, timeUnit: TimeUnit): void =>
    send({ type: "insertChart", png: toPng(chart, timeUnit), alt: describeChart(chart, timeUnit) });
  return (
    <>
      {pictures?.charts.map((chart, index) => (
        <figure key={`${index} ${chart.kind}`}>
          <Canvas chart={chart} timeUnit={pictures.timeUnit} />
          <figcaption>
            {chart.note && <p class="notice">{chart.note}</p>}
            <span class="quiet">{advanced && chart.advancedNote}</span>
            {insertable && (
              <Button
                label="Insert chart"
                help="Save it as a PNG beside the document, and link it"
                onClick={() => insert(chart, pictures.timeUnit)}
              />
            )}
          </figcaption>
        </figure>
      ))}
    </>
  );
}

function Canvas({ chart, timeUnit }: { chart: Chart; timeUnit: TimeUnit }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [theme, setTheme] = useState(currentTheme);
  useEffect(() => onThemeChange(setTheme), []);
  useLayoutEffect(() => {
    if (canvas.current) draw(canvas.current, chart, timeUnit, theme);
  }, [chart, timeUnit, theme]);
  useLayoutEffect(() => {
    const element = canvas.current;
    return () => {
      if (element) erase(element);
    };
  }, []);
  return (
    <div class="plot">
      <canvas ref={canvas} role="img" aria-label={describeChart(chart, timeUnit)} />
    </div>
  );
}
