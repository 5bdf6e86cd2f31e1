import type { ComponentChildren, VNode } from "preact";
import type { View } from "../../src/panel/protocol";

/** The answer in a sentence, with what may be done about it, and what the reader must know. */
export function Answer({
  view: { text },
  children,
}: {
  view: View;
  children?: ComponentChildren;
}): VNode {
  return (
    <div aria-live="polite">
      <div class="lead">
        <p class="headline">{text.headline}</p>
        {children}
      </div>
      {text.warnings.length > 0 && (
        <div class="notice">
          {text.warnings.map((warning) => (
            <p>{warning}</p>
          ))}
        </div>
      )}
    </div>
  );
}

/** How the answer was arrived at. */
export function Notes({ view: { text, isDraft } }: { view: View }): VNode {
  return (
    <div class="notes">
      {text.notes.map((note) => (
        <p class="quiet">{note}</p>
      ))}
      <p class="quiet basis">
        {text.remark} {text.basis} {isDraft && <strong>A first estimate.</strong>}
      </p>
    </div>
  );
}
