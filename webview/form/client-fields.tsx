// The fields that say how clients are served and how long they wait, for the scenario or a level.

import type { VNode } from "preact";
import { SCENARIO_LABELS } from "../../src/panel/field-names";
import { readingIn } from "../../src/panel/form";
import type { ClientDraft } from "../../src/panel/form-schema";
import { serviceKeyOf } from "../../src/scenario/values/service";
import { TextField } from "../controls";
import { editDraft, type Editing } from "./editing";

interface Props extends Editing {
  /** Without one, the field is the scenario's. */
  readonly level?: number;
}

interface Field {
  readonly key: ClientDraft["serviceKey"] | Exclude<keyof ClientDraft, "serviceKey" | "service">;
  readonly help: string;
  readonly placeholder: string;
  readonly value: string;
  readonly change: (text: string) => Partial<ClientDraft>;
}

function draftOf({ form: { rates }, level }: Props): ClientDraft {
  return level === undefined ? rates : rates.levels[level];
}

/** One field takes either a time or a rate, and says which it has read. */
export function Service(props: Props): VNode {
  const { service, serviceKey } = draftOf(props);
  return clientField(props, {
    key: serviceKey,
    help: "How long one client keeps a server busy, on average, such as 3 min 16 s. Or give one server's rate, such as 18/h",
    placeholder: props.form.rates.levels.every((level) => level.service)
      ? "by level"
      : "3 min 16 s",
    value: service,
    change: (text) => ({ service: text, serviceKey: serviceKeyOf(text, serviceKey) }),
  });
}

export function Variation(props: Props): VNode {
  return clientField(props, {
    key: "serviceCv",
    help: "How much service times vary: their standard deviation over their mean. 0 is all alike, and 1 (exponential) is usual for calls",
    placeholder: "1 (exponential)",
    value: draftOf(props).serviceCv,
    change: (serviceCv) => ({ serviceCv }),
  });
}

export function Patience(props: Props): VNode {
  return clientField(props, {
    key: "patience",
    help: "How long a client will wait before giving up, on average, such as 6 min, or never",
    placeholder: "never leaves",
    value: draftOf(props).patience,
    change: (patience) => ({ patience }),
  });
}

export function Timeout(props: Props): VNode {
  return clientField(props, {
    key: "timeout",
    help: "The longest that anybody waits, such as 5 s, or never. A client who has waited this long leaves",
    placeholder: "never",
    value: draftOf(props).timeout,
    change: (timeout) => ({ timeout }),
  });
}

export function QueueLimit(props: Props): VNode {
  return clientField(props, {
    key: "queueLimit",
    help:
      props.level === undefined
        ? "The most who may wait, of all levels together, not counting those in service. Any more are turned away. 0 means no queue"
        : "The most of this level who may wait. The limit for all levels holds as well",
    placeholder: "no limit",
    value: draftOf(props).queueLimit,
    change: (queueLimit) => ({ queueLimit }),
  });
}

function clientField({ form, edit, problemAt, level }: Props, field: Field): VNode {
  const { levels } = form.rates;
  const label = SCENARIO_LABELS[field.key];
  const isOwn = level !== undefined;
  const inherited = field.key === "queueLimit" ? "none of its own" : "as for all";
  const path = isOwn ? ["levels", level, field.key] : [field.key];
  function onInput(text: string): void {
    const change = field.change(text);
    editDraft(
      edit,
      "rates",
      isOwn ? { levels: levels.with(level, { ...levels[level], ...change }) } : change,
    );
  }
  return (
    <TextField
      label={isOwn ? `Level ${level + 1} ${label[0].toLowerCase()}${label.slice(1)}` : label}
      caption={label}
      help={field.help}
      placeholder={isOwn ? inherited : field.placeholder}
      value={field.value}
      problem={problemAt(...path)}
      reading={readingIn(form, ...path)}
      onInput={onInput}
    />
  );
}
