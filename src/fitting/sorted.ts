/** Whole seconds below this are sorted by counting them. */
const COUNTED = 1 << 16;

/** Sorts times in place. Many logs are in order already, and most waits are a few whole seconds. */
export function sortTimes(times: Float64Array): Float64Array {
  let ordered = 1;
  while (ordered < times.length && times[ordered - 1] <= times[ordered]) ordered++;
  if (ordered >= times.length) return times;

  const counts = new Uint32Array(COUNTED);
  for (let i = 0; i < times.length; i++) {
    const second = times[i] & (COUNTED - 1);
    if (second !== times[i]) return times.sort();
    counts[second]++;
  }
  for (let second = 0, at = 0; at < times.length; at += counts[second++]) {
    times.fill(second, at, at + counts[second]);
  }
  return times;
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
