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
  // One past each end stands for a number that is never tried.
  let [tooFew, servers] = [least - 1, most + 1];
  const narrow = (tried: number): void => {
    if (enough(tried)) servers = tried;
    else tooFew = tried;
  };
  narrow(start);
  let stride = Math.ceil(Math.sqrt(start) / 4);
  for (; servers > most; stride *= 2) {
    if (tooFew === most) return undefined;
    narrow(Math.min(tooFew + stride, most));
  }
  for (; tooFew < least && servers - stride >= least; stride *= 2) narrow(servers - stride);
  while (servers - tooFew > 1) narrow(Math.floor((tooFew + servers) / 2));
  return servers;
}
