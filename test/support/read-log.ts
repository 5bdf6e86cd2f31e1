import { mean, range } from "d3-array";
import { LEFT } from "../../src/data/log/clients";
import { readLog } from "../../src/data/log/read";
import { inPieces } from "./data";

/** What a whole log's rows were read as, with no window and no model. */
export function readWhole(text, options = {}) {
  const { clients, layout } = readLog(inPieces(text, 1 << 16), options);
  const rows = range(clients.count).filter((i) => clients.state[i] <= LEFT);
  return {
    count: rows.length,
    first: clients.arrival[rows[0]],
    wait: mean(rows, (i) => clients.wait[i]),
    service: mean(rows, (i) => clients.service[i]),
    left: rows.filter((i) => clients.state[i] === LEFT).length,
    columns: (role) => layout.roles[role].map(({ name }) => name).join(),
  };
}
