import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LevelDraft } from "../../src/panel/form-schema";
import { shareTexts, withShares } from "../../src/panel/shares";
import { targetsLine } from "../../src/panel/summaries";
import { FieldNote, TextField } from "../controls";
import { editDraft, type Editing } from "./editing";
import { Field } from "./field";
import { Levels } from "./levels";
import { useEverTrue } from "./opening";
import { Kind, ScenarioFold } from "./scenario";

interface SharesDraft {
  readonly rates: string;
  readonly typed: readonly (string | undefined)[];
  readonly fault?: { readonly index: number; readonly message: string };
}

const ratesText = (levels: readonly LevelDraft[]): string =>
  levels.map(({ arrivals }) => arrivals).join();

/**
 * The part of the scenario that a plan uses. It finds the servers, and the forecast gives the
 * arrivals. Those fields come out only if they hold a fault, which would stop the plan too.
 */
export function PlanForm({ hasTotals, ...editing }: Editing & { hasTotals: boolean }): VNode {
  const { form, edit, problemAt } = editing;
  const { levels } = form.rates;
  const shares = shareTexts(levels);
  const isSplit = hasTotals && levels.length > 1;
  const showsKind = useEverTrue(form.kind === "paper");
  const showsServers = useEverTrue(problemAt("servers") !== undefined);
  const showsRates = useEverTrue(
    (isSplit && !shares) || levels.some((_, i) => problemAt("levels", i, "arrivals")),
  );

  // The rates cannot hold a half-typed share, so it is kept for as long as they are those that it gave.
  const [draft, setDraft] = useState<SharesDraft>();
  const { typed = [], fault } = draft?.rates === ratesText(levels) ? draft : {};
  function typeShare(index: number, text: string): void {
    const texts = levels.map((_, i) => (i === index ? text : typed.at(i)));
    const split = withShares(levels, texts);
    if (typeof split === "string") {
      setDraft({ rates: ratesText(levels), typed: texts, fault: { index, message: split } });
    } else {
      setDraft({ rates: ratesText(split), typed: texts });
      editDraft(edit, "rates", { levels: split });
    }
  }
  const share = (index: number): VNode => (
    <TextField
      label={`Level ${index + 1} share`}
      caption="Share"
      help="The forecast gives totals, and this share of them is of this level. The last level takes the rest"
      value={typed.at(index) ?? shares?.[index] ?? ""}
      readOnly={index === levels.length - 1}
      problem={fault?.index === index ? fault.message : undefined}
      notesElsewhere
      onInput={(text) => typeShare(index, text)}
    />
  );

  return (
    <ScenarioFold
      {...editing}
      label="Service and targets"
      summary={form.kind === "rates" ? targetsLine(form) : ""}
    >
      <div class="pool">
        {(showsKind || showsServers) && (
          <div class="row">
            {showsKind && <Kind {...editing} />}
            {showsServers && <Field {...editing} name="servers" />}
          </div>
        )}
        {form.kind === "paper" && <p>A plan needs real times. Set “Describe by” to Real rates.</p>}
        {form.kind === "rates" && (
          <div class="row heading">
            <Field {...editing} name="title" />
            <Field {...editing} name="service" />
          </div>
        )}
      </div>
      {form.kind === "rates" && (
        <Levels {...editing} arrivals={showsRates ? "rates" : isSplit ? share : "none"}>
          <FieldNote problem={fault?.message} />
        </Levels>
      )}
    </ScenarioFold>
  );
}
