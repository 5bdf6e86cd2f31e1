import type { VNode } from "preact";
import type { View } from "../../src/panel/protocol";

const RING = "M14.5 8a6.5 6.5 0 1 1-13 0a6.5 6.5 0 1 1 13 0";
const LOOKS = {
  met: { word: "Met", icon: `${RING}M5 8.2l2 2 4-4.4` },
  missed: { word: "Missed", icon: `${RING}M5.5 5.5l5 5m0-5l-5 5` },
  close: { word: "Too close", icon: `${RING}M5 6.8h6M5 9.4h6` },
  none: { word: "No target", icon: RING },
};

/** Each level's verdict, by icon, colour and word, with what it achieves. */
export function Verdicts({ view: { text } }: { view: View }): VNode | null {
  if (text.verdicts.length === 0) return null;
  return (
    <ul class="verdicts" aria-label="Verdicts">
      {text.verdicts.map(({ name, verdict, word, details }) => (
        <li class={verdict ?? "none"}>
          <span class="verdict">
            <svg viewBox="0 0 16 16" aria-hidden="true">
              <path d={LOOKS[verdict ?? "none"].icon} />
            </svg>
            {word ?? LOOKS[verdict ?? "none"].word}
          </span>
          <bdi class="name">{name}</bdi>
          <span class="details">
            {details.map((detail) => (
              <span>{detail}</span>
            ))}
          </span>
        </li>
      ))}
    </ul>
  );
}
