/** In a binary heap of the times at which servers come free, replaces the earliest with `time`. */
export function replaceEarliest(heap: Float64Array, time: number): void {
  let parent = 0;
  for (let child = 1; child < heap.length; child = 2 * parent + 1) {
    if (child + 1 < heap.length && heap[child + 1] < heap[child]) child++;
    if (heap[child] >= time) break;
    heap[parent] = heap[child];
    parent = child;
  }
  heap[parent] = time;
}
