import type { AnnotationOptions, LabelOptions } from "chartjs-plugin-annotation";
import type { LineChart } from "../../src/reports/parts/chart";
import type { Ruler } from "./frame";
import { labelPositions } from "./label-positions";
import { colourOf, type Theme } from "./theme";

/** A chart's shaded band, and the rules and crosses of its marks. */
export function annotationsOf(
  chart: LineChart,
  x: Ruler,
  y: Ruler,
  theme: Theme,
): AnnotationOptions[] {
  const { band, marks = [] } = chart;
  const positions = labelPositions(chart, marks);
  const annotations = marks.flatMap((mark, i): AnnotationOptions[] => {
    const colour = colourOf(theme, mark.colour);
    const rule = (scaleID: string, value: number): AnnotationOptions => ({
      type: "line",
      scaleID,
      value,
      borderColor: colour,
      borderWidth: 1,
      borderDash: [4, 3],
      adjustScaleRange: false,
      label: { ...labelOf(mark.label, colour, theme), z: 1, position: `${100 * positions[i]}%` },
    });
    if (mark.x === undefined) return [rule("y", y.place(mark.y ?? 0))];
    if (mark.y === undefined) return [rule("x", x.place(mark.x))];
    return [rule("x", x.place(mark.x)), cross(x.place(mark.x), y.place(mark.y), colour)];
  });
  if (!band) return annotations;

  const { font, content } = labelOf(band.label, theme.text, theme);
  const shade: AnnotationOptions = {
    type: "box",
    xMin: x.place(band.from),
    xMax: x.place(band.to),
    backgroundColor: theme.grid,
    borderWidth: 0,
    label: { display: true, content, font, color: theme.text, rotation: -90 },
  };
  return [shade, ...annotations];
}

function cross(xValue: number, yValue: number, colour: string): AnnotationOptions {
  return {
    type: "point",
    xValue,
    yValue,
    adjustScaleRange: false,
    radius: 6,
    pointStyle: "crossRot",
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2.5,
  };
}

function labelOf(content: string, colour: string, theme: Theme): Omit<LabelOptions, "position"> {
  const font = { family: theme.font, size: theme.fontSize - 1, weight: "normal" as const };
  return {
    display: content !== "",
    content,
    color: colour,
    backgroundColor: theme.background,
    font,
    padding: 2,
  };
}
