import type { VNode } from "preact";
import type { Link } from "../../src/panel/protocol";
import { Button } from "../controls";
import { act } from "../host";

export function LinkBar({ link, disabled }: { link: Link; disabled: boolean }): VNode {
  return (
    <div class="notice link buttons">
      <span>Editing {link.label}</span>
      <Button
        label={link.kind === "block" ? "Update block" : "Save"}
        appearance="primary"
        disabled={disabled && link.kind === "block"}
        onClick={() => act("writeBack")}
      />
      <Button
        label="Detach"
        help="Keep these values, and stop editing it"
        onClick={() => act("unlink")}
      />
    </div>
  );
}
