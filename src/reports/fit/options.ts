import { readHours } from "../../data/window";
import { readServers } from "../../scenario/values/number";
import { logOptions } from "../parts/log-options";
import { optionalField } from "../parts/options";
import { samplingOptions } from "../parts/shared-options";

export const options = {
  ...logOptions,
  hours: optionalField(readHours, {
    label: "Hours",
    help: "the hours to measure, such as 10:00-11:00, or all (default: the busiest hours that are alike)",
    place: "window",
  }),
  servers: optionalField(readServers, {
    label: "Servers, if known",
    help: "how many were serving in those hours (default: inferred from the log)",
  }),
  ...samplingOptions,
};
