// How the panel's sentences name its fields, and which fields a sentence names.

import type { Problem } from "../errors";
import type { Control } from "../reports/parts/options";

type Controls = Readonly<Record<string, Control>>;

/** The labels of the scenario's fields, by their keys. */
export const SCENARIO_LABELS = {
  servers: "Servers",
  serviceTime: "Mean service time",
  serviceRate: "Service rate of one server",
  serviceCv: "Service CV",
  patience: "Mean patience",
  queueLimit: "Queue limit",
  timeout: "Time-out",
  load: "Load (r)",
  highFraction: "High fraction (ν)",
  title: "Title",
  name: "Name",
  arrivals: "Arrivals",
  target: "Target",
};

const DETAILS = ["serviceCv", "patience", "queueLimit", "timeout"] as const;

/** A key that starts a message, or one that no sentence could hold as a word. Users' text is quoted. */
const KEY = /"[^"]*"|^[a-z]\w*|\b[a-z]+[A-Z]\w*/g;

/** The problem with labels in place of the keys that a file's author would know. */
export function withLabels(problem: Problem, controls: Controls): Problem {
  const labels = new Map([
    ...Object.entries(SCENARIO_LABELS),
    ...(problem.path.at(0) === "options" ? Object.entries(controls) : []).map(
      ([key, { label }]) => [key, label] as const,
    ),
  ]);
  const message = problem.message.replace(KEY, (key, at: number) => {
    const label = labels.get(key);
    if (label === undefined) return key;
    if (at > 0) return `“${label}”`;
    return key === problem.path.at(-1) || /[A-Z]/.test(key) ? label : key;
  });
  return { ...problem, message };
}

/** Whether a problem lies in, or asks for, a field behind "Queue and service". */
export function concernsDetails({ path, message }: Problem): boolean {
  if (path.at(0) === "options") return false;
  const key = String(path.at(-1));
  return (
    (path.at(0) === "levels" && key.startsWith("service")) ||
    DETAILS.some((detail) => detail === key || message.includes(`“${SCENARIO_LABELS[detail]}”`))
  );
}

/** The option whose field has this label. A file's columns give way to the fields in sight. */
export function optionLabelled(controls: Controls, label: string): string | undefined {
  const keys = Object.keys(controls).filter((key) => controls[key].label === label);
  return keys.find((key) => controls[key].input !== "column") ?? keys.at(0);
}

/** The options that a text names by their labels. */
export function optionsNamed(controls: Controls, text: string): string[] {
  return [...text.matchAll(/“([^”]+)”/g)].flatMap(
    ([, label]) => optionLabelled(controls, label) ?? [],
  );
}

/** The option that a problem lies in, and those that it names. */
export function optionsConcerned(controls: Controls, { path, message }: Problem): string[] {
  const own = Object.keys(controls).filter((key) => path.at(0) === "options" && path.at(1) === key);
  const labels = own.map((key) => controls[key].label);
  // Two fields may share a label, and the path tells which is meant.
  const others = optionsNamed(controls, message).filter(
    (key) => !labels.includes(controls[key].label),
  );
  return [...new Set([...own, ...others])];
}
