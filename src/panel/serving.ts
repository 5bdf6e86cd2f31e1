// The form's one choice of who is served next, and the fields that each answer brings out.

import type { Discipline } from "../engine/pool";
import { attempt, WaitlineError } from "../errors";
import { rowFor, RULE_KEYS, type RuleKey } from "../scenario/keys";
import { PAPER_DISCIPLINES, readDiscipline } from "../scenario/values/discipline";
import type { Form, LevelDraft } from "./form-schema";

export interface Choice {
  readonly label: string;
  readonly help: string;
  readonly discipline: Discipline;
  /** The fields that it gives each level. */
  readonly rules: readonly RuleKey[];
}

/** These are a choice of their own, and may also be added to any other. */
const SERVER_RULES: readonly RuleKey[] = ["reserved", "maxServers"];

/** Of two choices that fit a scenario, the later is the closer. */
const CHOICES: readonly Choice[] = [
  {
    label: "Highest level first",
    help: "A free server takes the highest level that is waiting, and nobody is interrupted",
    discipline: "priority",
    rules: [],
  },
  {
    label: "Keep servers free, or cap a level",
    help: "The highest level goes first. A level may have servers kept free for it, or a cap on how many it holds",
    discipline: "priority",
    rules: SERVER_RULES,
  },
  {
    label: "Chosen levels interrupt",
    help: "The highest level goes first. An arrival of a ticked level takes a server from a lower one, whose client resumes later",
    discipline: "priority",
    rules: ["interrupts"],
  },
  {
    label: "Higher levels interrupt",
    help: "An arrival who finds no free server takes one from a lower level, whose client resumes later",
    discipline: "preemptive",
    rules: [],
  },
  {
    label: "First come, first served",
    help: "A free server takes whoever has waited longest, of any level",
    discipline: "fifo",
    rules: [],
  },
  {
    label: "Priority grows with the wait",
    help: "A free server takes whoever has the greatest weight × wait. With no weights, each is 1 over the level's target time",
    discipline: "accumulating",
    rules: ["weight"],
  },
  {
    label: "Earliest deadline first",
    help: "A free server takes whoever is due first. A level with no deadline is due at its target time",
    discipline: "deadline",
    rules: ["deadline"],
  },
  {
    label: "Levels share by weight",
    help: "A free server picks a waiting level at random, in proportion to its weight",
    discipline: "weighted",
    rules: ["weight"],
  },
];

export function listChoices({ kind }: Form): readonly Choice[] {
  if (kind === "rates") return CHOICES;
  return CHOICES.filter(
    ({ discipline, rules }) => PAPER_DISCIPLINES.includes(discipline) && rules.length === 0,
  );
}

/** Whether the form shows the choice, and the target on all levels. */
export function offersChoice({ kind, rates, choosesForOne }: Form): boolean {
  return kind === "paper" || rates.levels.length > 1 || choosesForOne;
}

export function currentChoice(form: Form): Choice {
  const discipline = disciplineIn(form[form.kind].discipline);
  const fits = (choice: Choice): boolean =>
    choice.discipline === discipline && choice.rules.every((rule) => form.rules.includes(rule));
  return listChoices(form).findLast(fits) ?? CHOICES[0];
}

export function withChoice(form: Form, { discipline, rules }: Choice): Form {
  const draft = form[form.kind];
  const name = discipline === "priority" ? "" : discipline;
  // A file's own spelling stays for as long as it is true.
  const text = disciplineIn(draft.discipline) === discipline ? draft.discipline : name;
  return {
    ...form,
    [form.kind]: { ...draft, discipline: text },
    rules: form.kind === "rates" ? [...rules] : form.rules,
  };
}

function disciplineIn(text: string): Discipline {
  const discipline = attempt(() => readDiscipline(text));
  return discipline instanceof WaitlineError ? "priority" : discipline;
}

/** Whether kept or capped servers are added to the choice, if they can be. */
export function addsServerRules(form: Form): boolean | undefined {
  if (form.kind === "paper" || CHOICES.slice(0, 2).includes(currentChoice(form))) return undefined;
  return SERVER_RULES.every((rule) => form.rules.includes(rule));
}

export function withServerRules(form: Form, isAdded: boolean): Form {
  return { ...form, rules: [...currentChoice(form).rules, ...(isAdded ? SERVER_RULES : [])] };
}

/** The choice, and the fields, that show all that a newly loaded scenario holds. */
export function chooseFor(rates: Form["rates"]): Pick<Form, "rules" | "choosesForOne"> {
  const isSet = (rule: RuleKey): boolean => rates.levels.some((level) => hasEffect(rule, level));
  const own = CHOICES.find(({ discipline }) => discipline === disciplineIn(rates.discipline));
  const rules = RULE_KEYS.filter(
    (rule) =>
      own?.rules.includes(rule) ||
      (SERVER_RULES.includes(rule) ? SERVER_RULES : [rule]).some(isSet),
  );
  const isUsed = rules.length > 0 || rates.discipline !== "" || rates.target !== "";
  return { rules, choosesForOne: rates.levels.length === 1 && isUsed };
}

/** A blank, no servers kept free and not interrupting all leave a scenario as it is. */
export function hasEffect(rule: RuleKey, level: LevelDraft): boolean {
  const text = level[rule].trim();
  return text !== "" && Boolean(attempt(() => rowFor(rule).read(text)));
}

/** The fields that a level shows for the choice. */
export function rulesAt(form: Form, level: number): RuleKey[] {
  const isLast = level === form.rates.levels.length - 1;
  return offersChoice(form)
    ? form.rules.filter((rule) => !(isLast && rowFor(rule).actsOnLower))
    : [];
}

/** The rates with a blank for each value that is kept out of sight, and would change them. */
export function ratesInUse(form: Form): Form["rates"] {
  const levels = form.rates.levels.map((level, index) => {
    const shown = rulesAt(form, index);
    const hidden = RULE_KEYS.filter((rule) => !shown.includes(rule) && hasEffect(rule, level));
    return { ...level, ...Object.fromEntries(hidden.map((rule) => [rule, ""])) };
  });
  return { ...form.rates, ...(!offersChoice(form) && { discipline: "", target: "" }), levels };
}
