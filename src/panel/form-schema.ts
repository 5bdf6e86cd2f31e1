import * as z from "zod";

const serviceKey = z.enum(["serviceTime", "serviceRate"]);

const secondClientDraft = z.object({
  serviceKey,
  service: z.string(),
  serviceCv: z.string(),
  patience: z.string(),
});

/** What the scenario and each of its levels may say of their clients. */
const clientDraft = secondClientDraft.extend({ timeout: z.string(), queueLimit: z.string() });

const firstLevelDraft = z.object({ name: z.string(), arrivals: z.string(), target: z.string() });
const levelDraft = firstLevelDraft.extend(clientDraft.shape);
const heading = z.object({ title: z.string(), servers: z.string() });
const options = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));

/** What the panel holds, as typed. It outlives the window, so a change here needs a migration. */
export const formSchema = z.object({
  version: z.literal(3),
  /** Which of the two drafts is in use. The other is kept. */
  kind: z.enum(["rates", "paper"]),
  rates: heading.extend({ ...clientDraft.shape, levels: z.array(levelDraft) }),
  paper: heading.extend({ load: z.string(), highFraction: z.string() }),
  report: z.string(),
  /** The options that the user has set, by report. */
  options: z.record(z.string(), options),
  /** Shared by every report that has this option. */
  conditional: z.boolean(),
  advanced: z.boolean(),
  /** Whether the fields for limits, for patience and for service by level are open. */
  detailed: z.boolean(),
  /** Whether the scenario's fields are folded to a line. */
  folded: z.boolean(),
});

export type Form = z.infer<typeof formSchema>;
export type LevelDraft = z.infer<typeof levelDraft>;
export type ClientDraft = z.infer<typeof clientDraft>;

export const BLANK_CLIENT: ClientDraft = {
  serviceKey: "serviceTime",
  service: "",
  serviceCv: "",
  patience: "",
  timeout: "",
  queueLimit: "",
};

const version1 = formSchema.omit({ detailed: true, folded: true }).extend({
  version: z.literal(1),
  rates: heading.extend({ serviceKey, service: z.string(), levels: z.array(firstLevelDraft) }),
});

const version2 = formSchema.omit({ folded: true }).extend({
  version: z.literal(2),
  rates: heading.extend({
    ...secondClientDraft.shape,
    levels: z.array(firstLevelDraft.extend(secondClientDraft.shape)),
  }),
});

/** Each version only added fields, which start out blank. */
const migrated = z.union([version2, version1]).transform(({ rates, ...form }): Form => {
  const levels = rates.levels.map((level) => ({ ...BLANK_CLIENT, ...level }));
  return {
    detailed: false,
    folded: false,
    ...form,
    version: 3,
    rates: { ...BLANK_CLIENT, ...rates, levels },
  };
});

/** A form that any release stored, or `undefined` if it is no form. */
export function storedForm(stored: unknown): Form | undefined {
  return z.union([formSchema, migrated]).safeParse(stored).data;
}
