import type { VNode } from "preact";
import type { View } from "../../src/panel/protocol";
import { Icon } from "../icons";
import { Prose } from "./prose";

const WORDS = { met: "Met", missed: "Missed", close: "Too close", none: "No target" };

/** Each level's verdict, by icon, colour and word, with what it achieves. */
export function Verdicts({ view: { text } }: { view: View }): VNode | null {
  if (text.verdicts.length === 0) return null;
  return (
    <ul class="verdicts" aria-label="Verdicts">
      {text.verdicts.map(({ name, verdict, word, details }) => (
        <li class={verdict ?? "none"}>
          <span class="verdict">
            <Icon name={verdict ?? "none"} />
            {word ?? WORDS[verdict ?? "none"]}
          </span>
          <bdi class="name">{name}</bdi>
          <span class="details">
            {details.map((detail) => (
              <span>
                <Prose spans={[{ text: detail }]} />
              </span>
            ))}
          </span>
        </li>
      ))}
    </ul>
  );
}
