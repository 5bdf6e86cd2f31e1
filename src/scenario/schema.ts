import * as z from "zod";
import { limits } from "../limits";
import { fields, typed, typedList, typedYesOrNo } from "./fields";
import {
  holdsYesOrNo,
  keysAt,
  keysOutside,
  LEVEL_KEYS,
  rowFor,
  RULE_KEYS,
  type Key,
  type KEYS,
  type Place,
} from "./keys";

type Shape<Keys extends Key> = {
  [K in Keys]: z.ZodType<
    | ReturnType<(typeof KEYS)[K]["read"]>
    | ((typeof KEYS)[K] extends { required: unknown } ? never : undefined)
  >;
};

function shape<K extends Key>(keys: readonly K[], place: Place): Shape<K> {
  const entries = keys.map((key) => {
    const { read, list, required, description, examples } = rowFor(key, place);
    const advice = required === true ? undefined : required;
    const single = holdsYesOrNo(key) ? typedYesOrNo(read) : typed(read, advice);
    const value = list ? typedList(read, list) : single;
    return [key, (required ? value : value.optional()).meta({ description, examples })] as const;
  });
  return Object.fromEntries(entries) as Shape<K>;
}

const $schema = z.string().optional();
/** Each is checked as the scenario that it makes. */
const variants = z
  .unknown()
  .optional()
  .meta({
    description:
      "Named changes to compare, such as One more: { servers: 7 }. Levels go by name, and null removes a key.",
    type: "object",
    maxProperties: limits.variants.most,
    additionalProperties: { type: "object" },
  });
const top = { $schema, ...shape(keysAt("top"), "top") };
// An error gives the last two keys as examples, so the usual ones come last.
const level = { ...shape(RULE_KEYS, "level"), ...shape(LEVEL_KEYS, "level") };
const overrides = shape(
  keysAt("level").filter((key) => !(key in level)),
  "level",
);

const levels = z
  .array(
    fields({ ...overrides, ...level }),
    "must be a list of priority levels, each with its arrivals.",
  )
  .min(1, "needs at least one level.")
  .max(limits.levels.most)
  .describe("The priority levels, highest first.");

export const ratesSchema = fields({ ...top, variants, levels }, keysOutside("top", "paper"));

export type RatesValues = z.output<typeof ratesSchema>;

/** One level, with its keys at the top. */
export const flatSchema = fields({ ...top, variants, ...level }, ["levels"]);

export const paperSchema = fields({ $schema, variants, ...shape(keysAt("paper"), "paper") });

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
