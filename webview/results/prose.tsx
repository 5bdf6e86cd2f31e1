import { createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import { optionLabelled } from "../../src/panel/field-names";
import type { ReportInfo } from "../../src/reports/report";

/** The fields that a sentence may lead to. The side bar has none. */
export const FieldLinks = createContext<
  { readonly controls: ReportInfo["controls"]; readonly goTo: (option: string) => void } | undefined
>(undefined);

const FIELD = "“[^”]+”";
const UNIT = String.raw`(?:%| (?:[mµ]?s|min|h|d)\b)`;
const ESTIMATE = String.raw`[\d.,]+ ± [\d.,]+${UNIT}?`;
const AMOUNT = String.raw`[\d.,]+${UNIT}(?: \d+${UNIT})?`;
const PART = new RegExp(`(${FIELD}|${ESTIMATE}|${AMOUNT})`);

/** Sentences in which a field's name leads to that field, and a number stays with its margin and its unit. */
export function Prose({ text }: { text: string }): VNode {
  const links = useContext(FieldLinks);
  const parts = text.split(PART).map((part, i) => {
    if (i % 2 === 0) return part;
    if (!part.startsWith("“")) return <span class="unbroken">{part}</span>;
    const option = links && optionLabelled(links.controls, part.slice(1, -1));
    if (!option) return part;
    return (
      <button class="field-link" onClick={() => links.goTo(option)}>
        {part}
      </button>
    );
  });
  return <>{parts}</>;
}
