/** Like `{ ...base, ...more }`, but getters stay lazy. One of a solution's may run a simulation. */
export function extend<Base extends object, More extends object>(
  base: Base,
  more: More,
): NoInfer<Omit<Base, keyof More> & More> {
  const members = {
    ...Object.getOwnPropertyDescriptors(base),
    ...Object.getOwnPropertyDescriptors(more),
  };
  return Object.defineProperties({}, members) as Omit<Base, keyof More> & More;
}
