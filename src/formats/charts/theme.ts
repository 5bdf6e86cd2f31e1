import type { Series } from "../../reports/parts/chart";

export interface Theme {
  readonly text: string;
  readonly background: string;
  readonly font: string;
  readonly fontSize: number;
  readonly palette: readonly string[];
}

// Okabe and Ito's colours, which survive colour blindness, shaded for each background. VS Code's
// own chart colours do not: they pair red with green.
export const ON_LIGHT = [
  "#0072b2",
  "#d55e00",
  "#00875f",
  "#b5528a",
  "#9a6b00",
  "#2f8fc4",
  "#5c5c5c",
];
export const ON_DARK = [
  "#56b4e9",
  "#e69f00",
  "#2fc79b",
  "#e08ebb",
  "#f0e442",
  "#ff7f4a",
  "#bdbdbd",
];
export const GRID = { colour: "#808080", opacity: 0.22 };
export const AREA_OPACITY = 0.25;

/** For an image in a document, which cannot know its reader's theme. */
export const PAPER: Theme = {
  text: "#1f1f1f",
  background: "#ffffff",
  font: "system-ui, sans-serif",
  fontSize: 13,
  palette: ON_LIGHT,
};

export function colourOf(theme: Theme, index: number | undefined): string {
  return index === undefined ? theme.text : theme.palette[index % theme.palette.length];
}

/** Each colour has its own marker, so that colour is never the only signal. */
const MARKERS = ["circle", "triangle", "rect", "rectRot", "star", "cross"] as const;
export type Marker = (typeof MARKERS)[number];

export interface Look {
  readonly colour: string;
  readonly width: number;
  readonly dash: readonly number[];
  readonly marker: Marker | undefined;
  readonly isMarked: (index: number) => boolean;
}

export function lookOf({ style = "line", colour, isDashed, points }: Series, theme: Theme): Look {
  const hasMarkers = style === "line" || style === "marked" || style === "dots";
  const spacing = style === "line" ? Math.ceil(points.length / 6) : 1;
  return {
    colour: colourOf(theme, colour),
    width: style === "area" ? 1 : style === "dots" || isDashed ? 1.5 : 2,
    dash: style === "dotted" ? [2, 3] : style === "dashed" ? [7, 4] : isDashed ? [4, 3] : [],
    marker: hasMarkers ? MARKERS[(colour ?? 0) % MARKERS.length] : undefined,
    isMarked: (index) => hasMarkers && index % spacing === spacing >> 1,
  };
}

export function hasLegend(series: readonly Series[]): boolean {
  return series.length > 1 && series.length <= 20;
}

/** About how wide a text is. An image cannot measure the font that it will be shown in. */
export function widthOf(text: string, fontSize: number): number {
  const wide = text.match(/[\u1100-\u115f\u2e80-\ud7a3\uf900-\uffe6]/g)?.length ?? 0;
  return fontSize * (0.57 * text.length + 0.45 * wide);
}

/** A text in lines that fit a width. */
export function wrapped(text: string, width: number, fontSize: number): string[] {
  const perLine = Math.max(Math.floor(width / (0.6 * fontSize)), 20);
  return text.match(new RegExp(`\\S.{0,${perLine}}(?=\\s|$)|\\S{1,${perLine}}`, "gu")) ?? [];
}

export function shortened(text: string, most: number): string {
  const letters = Array.from(text);
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}
