// Prints the peak memory that one large result costs, over the result's own size. It needs a
// process of its own, because a peak cannot be reset.

import { joint, jointSize, table } from "./work";

const { rows, columns } = jointSize(1);
const [work, size, bytes] =
  process.argv[2] === "table" ? [table, 1e7, 16e7] : [joint, 1, 8 * rows * columns];

work(size / 100);
const before = process.memoryUsage.rss();
work(size);
console.log((1024 * process.resourceUsage().maxRSS - before) / bytes);
