import type { ComponentChildren, VNode } from "preact";
import { Icon } from "../icons";

interface Props {
  readonly label: string;
  /** What the fields hold, which stands for them while they are folded. */
  readonly summary: string;
  readonly open: boolean;
  readonly onToggle: (open: boolean) => void;
  /** Buttons beside the label, while it is open. */
  readonly actions?: ComponentChildren;
  /** The fields in sight. A few may be, even while it is folded. */
  readonly children: ComponentChildren;
}

/** A part of the form that folds to one line. */
export function Fold({ label, summary, open, onToggle, actions, children }: Props): VNode {
  return (
    <div class="fold">
      <div class="fold-head">
        <button
          aria-expanded={open}
          data-hover={open ? undefined : summary}
          onClick={() => onToggle(!open)}
        >
          <Icon name={open ? "unfolded" : "folded"} />
          <span class="fold-line">
            <strong>{label}</strong> {!open && <bdi class="summary">{summary}</bdi>}
          </span>
        </button>
        {open && actions}
      </div>
      {children && <div class="fields">{children}</div>}
    </div>
  );
}
