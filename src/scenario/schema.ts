import * as z from "zod";
import { refuse } from "../errors";
import { limits } from "../limits";
import { fields, readLabel, typed, typedList } from "./fields";
import type { Typed } from "./types";
import { LARGEST } from "./values/digits";
import { readDuration, type Measure } from "./values/duration";
import { readNumber, readServers, readShare } from "./values/number";
import { readPatience, readServiceCv, readTimeout } from "./values/patience";
import { readQueueLimit } from "./values/queue-limit";
import { readArrivals, readServiceRate } from "./values/rate";
import { readTargets } from "./values/target";

function positive(read: (value: Typed) => Measure): z.ZodType<Measure, Typed> {
  return typed((value) => {
    const measure = read(value);
    if (measure.value === 0) refuse("must be more than 0.");
    return measure.value >= 1 / LARGEST ? measure : refuse("is below the limit of 1e-15.");
  });
}

const NEVER: Measure = { value: Infinity, bare: false };

const shared = {
  $schema: z.string().optional(),
  title: typed(readLabel).optional().describe("A name for the scenario, shown in captions."),
  servers: typed(readServers).optional().describe("How many servers share the work."),
};

const level = {
  name: typed(readLabel).optional().describe("The level's name."),
  arrivals: typed(readArrivals, "Give how often clients arrive, such as 55/h.").describe(
    "How often its clients arrive, such as 55/h or 12 erlangs.",
  ),
  target: typedList(readTargets, limits.targets)
    .optional()
    .describe(
      "Its goal, such as 80% within 20 s, blocked < 1% or mean queue < 1, or a list of them.",
    ),
};

const queueLimit = typed(readQueueLimit).optional();

const service = {
  serviceRate: positive(readServiceRate).optional().describe("One server's rate, such as 18/h."),
  serviceTime: positive(readDuration).optional().describe("The mean service time, such as 196 s."),
  serviceCv: typed(readServiceCv)
    .optional()
    .describe("The service time's standard deviation over its mean. 1 is exponential, 0 constant."),
  patience: typed((value) => readPatience(value) ?? NEVER)
    .optional()
    .describe("The mean time that a client will wait before leaving, such as 6 min, or never."),
  timeout: typed((value) => readTimeout(value) ?? NEVER)
    .optional()
    .describe("A client who has waited this long leaves, such as 5 s, or never."),
  queueLimit: queueLimit.describe(
    "The most who may wait, of all levels together, without those in service. With 0, nobody queues.",
  ),
};

const ownLimit = {
  queueLimit: queueLimit.describe(
    "The most of this level who may wait. The scenario's limit holds as well.",
  ),
};

const levels = z
  .array(
    fields({ ...service, ...ownLimit, ...level }),
    "must be a list of priority levels, each with its arrivals.",
  )
  .min(1, "needs at least one level.")
  .max(limits.levels.most)
  .describe("The priority levels, highest first.");

export const ratesSchema = fields({ ...shared, ...service, levels }, ["arrivals", "target"]);

/** One level, with its keys at the top. */
export const flatSchema = fields({ ...shared, ...service, ...level }, ["levels"]);

export const paperSchema = fields({
  ...shared,
  load: typed(readNumber).describe("The paper's r: the work that arrives, over capacity."),
  highFraction: typed(readShare).describe("The paper's ν: the share of high-priority arrivals."),
});

export function scenarioJsonSchema(): object {
  const schema = z
    .union([ratesSchema, flatSchema, paperSchema])
    .meta({ title: "Waitline scenario" });
  return z.toJSONSchema(schema, {
    io: "input",
    target: "draft-7",
    // The flat form does without arrivals, which a plan for one level does not need.
    override({ jsonSchema }) {
      const { title, arrivals } = jsonSchema.properties ?? {};
      if (title && arrivals) delete jsonSchema.required;
    },
  });
}
