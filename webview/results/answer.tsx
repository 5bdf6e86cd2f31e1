import type { VNode } from "preact";
import type { View } from "../../src/panel/protocol";

export function Answer({ view: { text, isDraft } }: { view: View }): VNode {
  return (
    <div aria-live="polite">
      <p class="headline">{text.headline}</p>
      {text.warnings.map((warning) => (
        <p class="notice">{warning}</p>
      ))}
      {text.notes.map((note) => (
        <p class="quiet">{note}</p>
      ))}
      <p class="quiet basis">
        {text.remark} {text.basis} {isDraft && <strong>A first estimate, from short runs.</strong>}
      </p>
    </div>
  );
}
