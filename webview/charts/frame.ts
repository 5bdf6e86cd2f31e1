import type { ChartOptions, ScaleOptions } from "chart.js";
import type { Scale, Scales } from "../../src/formats/charts/scale";
import { GRID, wrapped, type Theme } from "../../src/formats/charts/theme";
import { faded } from "./theme";

/** The button that saves a chart sits in its top corner. */
const CORNER = 30;

/** The options that every chart has. `width` is the room for its title. */
export function frameOptions(
  title: string,
  width: number,
  { x, y }: Scales,
  theme: Theme,
): ChartOptions<"line"> {
  const font = { family: theme.font, size: theme.fontSize };
  return {
    animation: false,
    maintainAspectRatio: false,
    interaction: { mode: "nearest", intersect: false },
    scales: { x: axisOptions(x, theme), y: axisOptions(y, theme) },
    plugins: {
      title: {
        display: true,
        text: wrapped(title, width - 2 * CORNER, theme.fontSize),
        color: theme.text,
        font: { ...font, weight: 600 },
        padding: { top: 2, bottom: 8 },
      },
      legend: {
        position: "bottom",
        labels: { color: theme.text, font, usePointStyle: true, boxHeight: 7, padding: 8 },
      },
      tooltip: {
        backgroundColor: theme.background,
        borderColor: theme.text,
        borderWidth: 1,
        titleColor: theme.text,
        bodyColor: theme.text,
        titleFont: font,
        bodyFont: font,
        displayColors: false,
      },
    },
  };
}

function axisOptions({ title, log, min, max, ticks }: Scale, theme: Theme): ScaleOptions<"linear"> {
  const font = { family: theme.font, size: theme.fontSize };
  return {
    // Both kinds of scale take the options that are used here.
    type: (log ? "logarithmic" : "linear") as "linear",
    min,
    max,
    offset: false,
    title: { display: true, text: title, color: theme.text, font, padding: 2 },
    grid: { color: faded(GRID.colour, GRID.opacity), offset: false, tickLength: 5 },
    border: { color: theme.text },
    afterBuildTicks(scale) {
      scale.ticks = ticks.map(({ value }) => ({ value }));
    },
    ticks: {
      color: theme.text,
      font,
      maxRotation: 0,
      autoSkipPadding: 6,
      callback: (value) => ticks.find((tick) => tick.value === value)?.label,
    },
  };
}
