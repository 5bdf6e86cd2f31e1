import type { ComponentChildren, VNode } from "preact";
import { answerParagraphs, noteItems, shortParagraphs } from "../../src/formats/paragraphs";
import type { View } from "../../src/panel/protocol";
import { Icon } from "../icons";
import { Prose } from "./prose";

interface AnswerProps {
  readonly view: View;
  /** What goes between the answer and its warnings. */
  readonly children?: ComponentChildren;
}

/** The answer in a sentence or two, and what the reader must know before trusting it. */
export function Answer({ view: { text }, children }: AnswerProps): VNode {
  return (
    <>
      <div class="headline" aria-live="polite">
        {answerParagraphs(text).map((paragraph) => (
          <p>
            <Prose text={paragraph} />
          </p>
        ))}
      </div>
      {children}
      <div class="warnings" aria-live="polite">
        {text.warnings.map((warning) => (
          <Warning text={warning} />
        ))}
      </div>
    </>
  );
}

export function Warning({ text }: { text: string }): VNode {
  return (
    <div class="warning">
      <Icon name="warning" label="Warning" />
      <div>
        {shortParagraphs(text).map((paragraph) => (
          <p>
            <Prose text={paragraph} />
          </p>
        ))}
      </div>
    </div>
  );
}

/** How the answer was arrived at, and `more` that only the panel says. */
export function Notes({ view, more = [] }: { view: View; more?: readonly string[] }): VNode {
  const draft = view.isDraft ? ["This is a first estimate, from a short run."] : [];
  return (
    <ul class="notes" aria-label="Notes">
      {[...noteItems(view.text), ...draft, ...more].map((note) => (
        <li>
          <Prose text={note} />
        </li>
      ))}
    </ul>
  );
}
