// The fields that say how clients are served and how long they wait, for the scenario or a level.

import type { VNode } from "preact";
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
  readonly key: keyof typeof INHERITED;
  readonly label: string;
  readonly help: string;
  readonly placeholder: string;
  readonly value: string;
  readonly change: (text: string) => Partial<ClientDraft>;
}

/** What a level's field means while it is blank. */
const INHERITED = {
  serviceTime: "service as above",
  serviceRate: "service as above",
  serviceCv: "CV as above",
  patience: "patience as above",
  timeout: "time-out as above",
  queueLimit: "no limit of its own",
};

function draftOf({ form: { rates }, level }: Props): ClientDraft {
  return level === undefined ? rates : rates.levels[level];
}

/** One field takes either a time or a rate, and says which it has read. */
export function Service(props: Props): VNode {
  const { service, serviceKey } = draftOf(props);
  return clientField(props, {
    key: serviceKey,
    label: serviceKey === "serviceTime" ? "Mean service time" : "Service rate of one server",
    help: "A time such as 3 min 16 s, or one server's rate such as 18/h",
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
    label: "Service CV",
    help: "The service time's standard deviation over its mean: 1 is exponential, 0 constant",
    placeholder: "1 (exponential)",
    value: draftOf(props).serviceCv,
    change: (serviceCv) => ({ serviceCv }),
  });
}

export function Patience(props: Props): VNode {
  return clientField(props, {
    key: "patience",
    label: "Mean patience",
    help: "The mean time that a client will wait before leaving, such as 6 min, or never",
    placeholder: "never leaves",
    value: draftOf(props).patience,
    change: (patience) => ({ patience }),
  });
}

export function Timeout(props: Props): VNode {
  return clientField(props, {
    key: "timeout",
    label: "Time-out",
    help: "A client who has waited this long leaves, such as 5 s, or never",
    placeholder: "never",
    value: draftOf(props).timeout,
    change: (timeout) => ({ timeout }),
  });
}

export function QueueLimit(props: Props): VNode {
  return clientField(props, {
    key: "queueLimit",
    label: "Queue limit",
    help:
      props.level === undefined
        ? "The most who may wait, of all levels together, without those in service. 0 is no queue"
        : "The most of this level who may wait. The limit above holds as well",
    placeholder: "no limit",
    value: draftOf(props).queueLimit,
    change: (queueLimit) => ({ queueLimit }),
  });
}

function clientField({ form, edit, problemAt, level }: Props, field: Field): VNode {
  const { levels } = form.rates;
  const isOwn = level !== undefined;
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
      label={
        isOwn
          ? `Level ${level + 1} ${field.label.replace(/^./, (first) => first.toLowerCase())}`
          : field.label
      }
      caption={field.label}
      help={field.help}
      placeholder={isOwn ? INHERITED[field.key] : field.placeholder}
      value={field.value}
      problem={problemAt(...path)}
      reading={readingIn(form, ...path)}
      onInput={onInput}
    />
  );
}
