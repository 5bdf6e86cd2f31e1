/** Sorts times in place. Many logs are in order already, and many waits are 0, which is made use of. */
export function sortTimes(times: Float64Array): Float64Array {
  let ordered = 1;
  while (ordered < times.length && times[ordered - 1] <= times[ordered]) ordered++;
  if (ordered >= times.length) return times;
  let first = times.length;
  for (let i = times.length - 1; i >= 0; i--) if (times[i] !== 0) times[--first] = times[i];
  times.fill(0, 0, first).subarray(first).sort();
  return times[first] < 0 ? times.sort() : times;
}

/** All the values of some arrays that are in order, in order. */
export function mergeSorted(arrays: readonly Float64Array[]): Float64Array {
  if (arrays.length <= 1) return arrays.at(0) ?? new Float64Array();
  const half = arrays.length >> 1;
  const [a, b] = [mergeSorted(arrays.slice(0, half)), mergeSorted(arrays.slice(half))];
  const merged = new Float64Array(a.length + b.length);
  for (let i = 0, j = 0; i + j < merged.length;) {
    merged[i + j] = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
  }
  return merged;
}
