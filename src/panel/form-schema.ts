import * as z from "zod";
import { RULE_KEYS, type KeyAt, type Place } from "../scenario/keys";
import { fieldsAt, type Draft, type FieldName } from "./drafts";

/** A field that a stored form lacks is from a later release, and starts out blank. */
function texts<P extends Place>(place: P): Record<FieldName<KeyAt<P>>, z.ZodDefault<z.ZodString>> {
  const entries = fieldsAt(place).map((field) => [field, z.string().default("")] as const);
  return Object.fromEntries(entries) as ReturnType<typeof texts<P>>;
}

const serviceKey = z.enum(["serviceTime", "serviceRate"]).default("serviceTime");
const levels = z.array(z.object({ serviceKey, ...texts("level") }));
const options = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));

const fields = z.object({
  rates: z.object({ serviceKey, ...texts("top"), levels }),
  paper: z.object(texts("paper")),
  /** The fields that each level shows for the choice of who is served next. The others are kept. */
  rules: z.array(z.enum(RULE_KEYS)).default([]),
  /** Whether that choice is offered for a single level, as it is for a file that makes it. */
  choosesForOne: z.boolean().default(false),
});

const variant = z.object({
  name: z.string(),
  change: z.record(z.string(), z.unknown()),
  /** The levels that the change was written for, and where each stands in the form: -1 if nowhere. */
  levels: z.array(z.object({ name: z.string(), place: z.int() })),
});

/** A change that the fields hold, and that may be kept as a variant. */
const trial = z.object({
  before: fields,
  /** Where each of the fields' levels stood before. */
  places: z.array(z.int()),
  /** The name for a new variant. */
  name: z.string(),
  /** The place of the variant that is being edited, if it is not a new one. */
  variant: z.int().optional(),
});

/** What the panel holds, as typed. It outlives the window, so whatever is added needs a default. */
export const formSchema = z.object({
  version: z.literal([1, 2, 3]).transform(() => 3 as const),
  /** Which of the two drafts is in use. The other is kept. */
  kind: z.enum(["rates", "paper"]),
  ...fields.shape,
  /** Each draft has its own. */
  variants: z
    .object({ rates: z.array(variant), paper: z.array(variant) })
    .default({ rates: [], paper: [] }),
  trial: trial.optional(),
  report: z.string(),
  /** The options that the user has set, by report. */
  options: z.record(z.string(), options),
  /** Shared by every report that has this option. */
  conditional: z.boolean(),
  advanced: z.boolean(),
  /** Whether the fields for limits, for patience and for service by level are open. */
  detailed: z.boolean().default(false),
  /** Whether the scenario's fields are folded to a line. */
  folded: z.boolean().default(false),
});

export type Form = z.infer<typeof formSchema>;
export type VariantDraft = z.infer<typeof variant>;
export type LevelDraft = Draft<"level">;

/** A form that any release stored, or `undefined` if it is no form. */
export function storedForm(stored: unknown): Form | undefined {
  return formSchema.safeParse(stored).data;
}
