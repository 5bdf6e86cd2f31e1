// Stand-ins for other releases, as changes to today's result.

const otherWords = (part) =>
  typeof part === "string" ? part.replace(/\b[a-z]{4,}\b/g, (word) => `${word} or so`) : part;

const withColumns = (result, columns) => ({ ...result, table: { ...result.table, columns } });

/** The same results, with other words, a line of inputs, no notes, other units, and more data. */
export function redesigned(result) {
  const { prose, table, facts = {} } = result;
  const columns = table.columns.map((column) => ({
    ...column,
    label: [column.label, ", as shown"].flat(),
  }));
  const added = { key: "added", label: "Added", kind: "count", dataOnly: true, at: () => 7 };
  return {
    ...withColumns(result, [added, ...columns]),
    timeUnit: "time units",
    prose: {
      ...prose,
      caption: "Results",
      headline: [...prose.headline.map(otherWords), " It took 12345 steps."],
      details: [["With 4321 of this, and 0.987 of that."]],
      notes: [],
    },
    facts: { added: 3, ...facts, targets: facts.targets?.map((each) => ({ ...each, added: 1 })) },
  };
}

/** The result with each cell of one column passed through `change`. */
export const withCells = (key, change) => (result) =>
  withColumns(
    result,
    result.table.columns.map((column) =>
      column.key === key ? { ...column, at: (row) => change(column.at(row), row) } : column,
    ),
  );
