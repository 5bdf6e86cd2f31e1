import * as z from "zod";
import { refuse } from "../errors";
import { limits } from "../limits";
import { fields, readLabel, typed } from "./fields";
import type { Typed } from "./types";
import { readDuration, type Measure } from "./values/duration";
import { LARGEST, readNumber, readServers, readShare } from "./values/number";
import { readRate } from "./values/rate";
import { readTarget } from "./values/target";

function positive(read: (value: Typed) => Measure): z.ZodType<Measure, Typed> {
  return typed((value) => {
    const measure = read(value);
    if (measure.value === 0) refuse("must be more than 0.");
    return measure.value >= 1 / LARGEST ? measure : refuse("is below the limit of 1e-15.");
  });
}

const shared = {
  $schema: z.string().optional(),
  title: typed(readLabel).optional().describe("A name for the scenario, shown in captions."),
  servers: typed(readServers).optional().describe("How many servers share the work."),
};

const level = fields({
  name: typed(readLabel).optional().describe("The level's name."),
  arrivals: typed(readRate).describe("How often its clients arrive, such as 55/h."),
  target: typed(readTarget).optional().describe("Its goal, such as 80% within 20 s."),
});

export const ratesSchema = fields({
  ...shared,
  serviceRate: positive(readRate).optional().describe("One server's rate, such as 18/h."),
  serviceTime: positive(readDuration).optional().describe("The mean service time, such as 196 s."),
  levels: z
    .array(level, "must be a list of priority levels, each with its arrivals.")
    .min(1, "needs at least one level.")
    .max(limits.levels.most)
    .describe("The priority levels, highest first."),
});

export const paperSchema = fields({
  ...shared,
  load: typed(readNumber).describe("The paper's r: the work that arrives, over capacity."),
  highFraction: typed(readShare).describe("The paper's ν: the share of high-priority arrivals."),
});

export function scenarioJsonSchema(): object {
  const schema = z.union([ratesSchema, paperSchema]).meta({ title: "Waitline scenario" });
  return z.toJSONSchema(schema, { io: "input", target: "draft-7" });
}
