import type { VNode } from "preact";
import type { ResultText } from "../../src/formats/text";

export function Answer({ text }: { text: ResultText }): VNode {
  return (
    <div aria-live="polite">
      <p class="headline">{text.headline}</p>
      {text.warnings.map((warning) => (
        <p class="notice">{warning}</p>
      ))}
      {text.notes.map((note) => (
        <p class="quiet">{note}</p>
      ))}
    </div>
  );
}
