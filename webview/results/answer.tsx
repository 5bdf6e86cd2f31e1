import type { ComponentChildren, VNode } from "preact";
import { noteItems } from "../../src/formats/paragraphs";
import { inParagraphs, type Span } from "../../src/panel/field-names";
import type { View } from "../../src/panel/protocol";
import { Icon } from "../icons";
import { Prose } from "./prose";

interface AnswerProps {
  readonly view: View;
  /** What goes between the answer and its warnings. */
  readonly children?: ComponentChildren;
}

/** The answer in a sentence or two, and what the reader must know before trusting it. */
export function Answer({ view: { spans }, children }: AnswerProps): VNode {
  return (
    <>
      <div class="headline" aria-live="polite">
        {spans.answer.flatMap(inParagraphs).map((paragraph) => (
          <p>
            <Prose spans={paragraph} />
          </p>
        ))}
      </div>
      {children}
      <div class="warnings" aria-live="polite">
        {spans.warnings.map((warning) => (
          <Warning spans={warning} />
        ))}
      </div>
    </>
  );
}

export function Warning({ spans }: { spans: readonly Span[] }): VNode {
  return (
    <div class="warning">
      <Icon name="warning" label="Warning" />
      <div>
        {inParagraphs(spans).map((paragraph) => (
          <p>
            <Prose spans={paragraph} />
          </p>
        ))}
      </div>
    </div>
  );
}

/** How the answer was arrived at, and `more` that only the panel says. */
export function Notes({ view, more = [] }: { view: View; more?: readonly string[] }): VNode {
  const draft = view.isDraft ? ["This is a first estimate, from a short run."] : [];
  const plain = [...noteItems({ ...view.text, notes: [] }), ...draft, ...more];
  return (
    <ul class="notes" aria-label="Notes">
      {[...view.spans.notes.flatMap(inParagraphs), ...plain.map((text) => [{ text }])].map(
        (note) => (
          <li>
            <Prose spans={note} />
          </li>
        ),
      )}
    </ul>
  );
}
