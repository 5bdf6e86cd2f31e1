import { createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Span } from "../../src/panel/field-names";

/** Goes to an option's field. The side bar has none. */
export const FieldLinks = createContext<((option: string) => void) | undefined>(undefined);

/** Sentences in which a field's name leads to that field. */
export function Prose({ spans }: { spans: readonly Span[] }): VNode {
  const goTo = useContext(FieldLinks);
  const parts = spans.map(({ text, option }) =>
    goTo && option ? (
      <button class="field-link" onClick={() => goTo(option)}>
        {text}
      </button>
    ) : (
      unbroken(text)
    ),
  );
  return <>{parts}</>;
}

const UNIT = String.raw`(?:%| (?:[mµ]?s|min|h|d)\b)`;
const ESTIMATE = String.raw`[\d.,]+ ± [\d.,]+${UNIT}?`;
const AMOUNT = String.raw`[\d.,]+${UNIT}(?: \d+${UNIT})?`;
const NUMBER = new RegExp(`(${ESTIMATE}|${AMOUNT})`);

/** A number stays on one line with its margin and its unit. */
function unbroken(text: string): (string | VNode)[] {
  return text.split(NUMBER).map((part, i) => (i % 2 ? <span class="unbroken">{part}</span> : part));
}
