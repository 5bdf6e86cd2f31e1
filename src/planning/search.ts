import { limits } from "../limits";

/**
 * The fewest servers from `least` that are `enough`, or `undefined` past the limit. Strides from
 * `guess` double until they cross the answer, and bisection then finds it.
 */
export function fewestThat(
  enough: (servers: number) => boolean,
  least: number,
  guess = least,
): number | undefined {
  const { most } = limits.servers;
  if (least > most) return undefined;
  const start = Math.min(guess, most);
  let stride = Math.ceil(Math.sqrt(start) / 4);
  let [tooFew, servers] = [start, start];
  if (enough(start)) {
    for (
      ;
      (tooFew = Math.max(servers - stride, least - 1)) >= least && enough(tooFew);
      stride *= 2
    ) {
      servers = tooFew;
    }
  } else {
    for (; tooFew < most && !enough((servers = Math.min(tooFew + stride, most))); stride *= 2) {
      tooFew = servers;
    }
    if (tooFew === most) return undefined;
  }
  while (servers - tooFew > 1) {
    const middle = Math.floor((tooFew + servers) / 2);
    if (enough(middle)) servers = middle;
    else tooFew = middle;
  }
  return servers;
}
