import type { Shape } from "../../src/formats/charts/shapes";
import type { Theme } from "../../src/formats/charts/theme";

export function paint(
  context: CanvasRenderingContext2D,
  shapes: readonly Shape[],
  theme: Theme,
): void {
  for (const shape of shapes) {
    context.save();
    context.fillStyle = context.strokeStyle = shape.colour;
    if (shape.kind === "text") paintText(context, shape, theme);
    else {
      context.globalAlpha = shape.opacity ?? 1;
      if (shape.kind === "lines") paintLines(context, shape);
      else {
        for (const box of shape.boxes) context.fillRect(box.left, box.top, box.width, box.height);
      }
    }
    context.restore();
  }
}

function paintLines(
  context: CanvasRenderingContext2D,
  { lines, width, dash = [] }: Shape & { kind: "lines" },
): void {
  context.lineWidth = width;
  context.setLineDash([...dash]);
  for (const line of lines) {
    context.beginPath();
    for (const spot of line) context.lineTo(...spot);
    context.stroke();
  }
}

function paintText(
  context: CanvasRenderingContext2D,
  { text, at, align, hasRim }: Shape & { kind: "text" },
  theme: Theme,
): void {
  context.font = `${theme.fontSize - 1}px ${theme.font}`;
  context.textAlign = align === "middle" ? "center" : align;
  context.textBaseline = "middle";
  context.strokeStyle = theme.background;
  context.lineWidth = 4;
  context.lineJoin = "round";
  if (hasRim) context.strokeText(text, ...at);
  context.fillText(text, ...at);
}
