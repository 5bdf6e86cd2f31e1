import type { VNode } from "preact";
import { Button } from "../controls";
import { act } from "../host";

/** What takes a result out of the panel. */
export function Actions({ disabled }: { disabled: boolean }): VNode {
  return (
    <div class="actions buttons" role="group" aria-label="Use this result">
      <Button
        label="Insert table"
        help="Insert the table at the cursor in your document, with the inputs that keep it up to date"
        appearance="primary"
        disabled={disabled}
        onClick={() => act("insertTable")}
      />
      <Button
        label="Insert chart"
        help="Insert the chart, which is saved as an SVG file beside your document"
        disabled={disabled}
        onClick={() => act("insertChart")}
      />
      <Button
        label="Copy table"
        short="Copy"
        help="Copy the table as Markdown"
        disabled={disabled}
        onClick={() => act("copyTable")}
      />
      <Button
        label="Save CSV"
        short="CSV"
        help="Save the table for a spreadsheet, with all its digits"
        disabled={disabled}
        onClick={() => act("saveCsv")}
      />
    </div>
  );
}
