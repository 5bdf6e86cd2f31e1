import type { VNode } from "preact";

const RING = "M14.5 8a6.5 6.5 0 1 1-13 0a6.5 6.5 0 1 1 13 0";

/** Strokes on a grid of 16. */
const PATHS = {
  folded: "M6 4l4 4-4 4",
  unfolded: "M4 6l4 4 4-4",
  fold: "M4 10l4-4 4 4",
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  remove: "M4 4l8 8M12 4l-8 8",
  edit: "M3 13l.7-3.2L11 2.5 13.5 5l-7.3 7.3zM9.5 4L12 6.5",
  save: "M8 2v8M4.5 6.5L8 10l3.5-3.5M3 13.5h10",
  warning: "M8 2l6.5 11.5h-13zM8 6v4M8 11v1.3",
  met: `${RING}M5 8.2l2 2 4-4.4`,
  missed: `${RING}M5.5 5.5l5 5m0-5l-5 5`,
  close: `${RING}M5 6.8h6M5 9.4h6`,
  none: RING,
};

export type IconName = keyof typeof PATHS;

/** Without a label it only decorates. */
export function Icon({ name, label }: { name: IconName; label?: string }): VNode {
  const meaning = label ? { role: "img" as const, "aria-label": label } : { "aria-hidden": true };
  return (
    <svg class="icon" viewBox="0 0 16 16" {...meaning}>
      <path d={PATHS[name]} />
    </svg>
  );
}
