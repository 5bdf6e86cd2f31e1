import type { Shape, Spot } from "../charts/shapes";
import { PAPER } from "../charts/theme";

/** A tenth of a pixel is more than can be seen. */
export const brief = (value: number): string => String(Math.round(10 * value) / 10 + 0);

/** Keeps text as text. XML has no way to write a control character. */
export function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

export function pathOf(line: readonly Spot[]): string {
  return `M${line.map((spot) => spot.map(brief).join(" ")).join(" ")}`;
}

/** A shape as an element, or as nothing if it is empty. */
export function elementOf(shape: Shape): string {
  const opacity = shape.kind !== "text" && shape.opacity ? ` opacity="${shape.opacity}"` : "";
  switch (shape.kind) {
    case "boxes": {
      const path = shape.boxes.map(
        ({ left, top, width, height }) =>
          `${pathOf([[left, top]])}h${brief(width)}v${brief(height)}h${brief(-width)}z`,
      );
      return path.length > 0
        ? `<path fill="${shape.colour}"${opacity} shape-rendering="crispEdges" d="${path.join("")}"/>`
        : "";
    }
    case "lines": {
      const { lines, colour, width, dash = [] } = shape;
      const dashes = dash.length > 0 ? ` stroke-dasharray="${dash.join(" ")}"` : "";
      const style = `fill="none" stroke="${colour}" stroke-width="${width}"${dashes}${opacity}`;
      return lines.length > 0 ? `<path ${style} d="${lines.map(pathOf).join("")}"/>` : "";
    }
    case "text": {
      const [x, y] = shape.at.map(brief);
      const turn = shape.isUpright ? ` transform="rotate(-90 ${x} ${y})"` : "";
      const rim = shape.hasRim
        ? ` stroke="${PAPER.background}" stroke-width="4" paint-order="stroke"`
        : "";
      const style = `text-anchor="${shape.align}" fill="${shape.colour}"${turn}${rim}`;
      return `<text x="${x}" y="${y}" dy=".35em" ${style}>${escaped(shape.text)}</text>`;
    }
  }
}
