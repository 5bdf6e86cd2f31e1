// Many systems give a client who had no service a start, and a service time of 0.

import { LEFT, SERVED, SERVED_IN_NO_TIME, STATES, type Clients } from "./clients";

/** What service times may be rounded to, in seconds. */
const STEPS = [3600, 360, 60, 36, 6, 1, 0.6, 0.1, 0.01, 0.001];
const LEFT_AT_ONCE = STATES.indexOf("left without a wait");

/**
 * Sets apart the clients with 0 s of service, if they are more than rounding explains, and counts
 * them. They left, unless their outcome says that they were served: those are not used.
 */
export function setApartZeroServices(clients: Clients): number {
  const { state, service, wait } = clients;
  const meansNone = hasTooManyZeros(service.subarray(0, clients.count));
  let count = 0;
  for (let i = 0; i < clients.count; i++) {
    if (service[i] !== 0) continue;
    if (!meansNone) {
      state[i] = SERVED;
      continue;
    }
    service[i] = NaN;
    if (state[i] === SERVED_IN_NO_TIME) continue;
    state[i] = wait[i] === 0 ? LEFT_AT_ONCE : LEFT;
    count++;
  }
  return count;
}

/** Rounding gives about as many services of 0 as of one step, or as an exponential law would. */
function hasTooManyZeros(services: Float64Array): boolean {
  let [zeros, others, total] = [0, 0, 0];
  for (const service of services) {
    if (service === 0) zeros++;
    if (!(service > 0)) continue;
    others++;
    total += service;
  }
  const allowed = 0.01 * (zeros + others);
  if (zeros <= allowed || others === 0) return false;

  const isOff = (service: number, mark: number): boolean => Math.abs(service - mark) > 1e-4;
  const step =
    STEPS.find((size) => !services.some((each) => isOff(each, size * Math.round(each / size)))) ??
    0;
  const ofOneStep = services.reduce((n, each) => n + Number(each > 0 && !isOff(each, step)), 0);
  const ifExponential = ((zeros + others) * step * others) / total;
  return zeros > allowed + 2 * Math.max(ofOneStep, ifExponential);
}
