// The unit of durations that neither a header nor a pair of times gives.
//
// A client waits because others are there. In the right unit, those who found more clients present
// waited longer. In a unit 60 times too small, nearly everybody finds the place empty.

import { bisectLeft, bisectRight, mean, rank, sort } from "d3-array";
import type { DataTable } from "../data-table";
import { Conventions, type Unit } from "../values/conventions";
import type { Client } from "./clients";
import { correlation } from "./guess/agreement";
import { isBareCount } from "./guess/candidates";
import { RowReader } from "./row";
import type { Layout, LogOptions } from "./types";

const UNITS_TRIED: Unit[] = ["s", "min", "ms", "h"];
const FEWEST_WAITS = 10;
/** A rank correlation that shows a unit, and its least lead over that of seconds. */
const [STRONG, LEAD] = [0.5, 0.2];
/** One that is a sign of a unit, but no proof. */
const FAIR = 0.3;
/** As minutes, a longer mean service would be over ten hours. */
const LONGEST_IN_MINUTES = 600;
/** Those who queue seldom wait under this share of a service time on average. */
const SHORT_WAIT = 0.04;
/** Read as seconds, a log in minutes with up to 100 busy servers has this share find nobody there. */
const OFTEN_ALONE = 0.2;

/** The layout in the unit that its queue shows, or with the doubt that is left. */
export function settleBareUnits(layout: Layout, table: DataTable, options: LogOptions): Layout {
  if (options.unit || layout.known) return layout;
  const { roles, units } = layout;
  const bare = [...units.keys()].filter(
    (column) => units.get(column)?.isAssumed && column.numbers.some(Boolean),
  );
  const [time] = [...roles.arrival, ...roles.start];
  const isCounted = isBareCount(time, roles.date.length > 0);
  if (bare.length === 0 && !isCounted) return layout;

  const inUnit = (unit: Unit): Layout => ({
    ...layout,
    units: new Map([...units, ...bare.map((each) => [each, { unit, isAssumed: false }] as const)]),
  });
  const trials = UNITS_TRIED.map((unit) => {
    const clients = sampledClients(inUnit(unit), table, options);
    return { unit, clients, score: crowdingCorrelation(clients) };
  });
  const [seconds, minutes] = trials;
  const [best, next] = sort(trials, ({ score }) => -score);
  if (best.score > Math.max(STRONG, seconds.score + LEAD, next.score + LEAD / 2)) {
    return { ...inUnit(best.unit), bareUnits: { columns: bare, shown: best.unit } };
  }

  const { clients } = seconds;
  const serviceTime = mean(clients, ({ service }) => service || undefined) ?? 0;
  function isInDoubt(): boolean {
    // Times and durations that all count in one unit agree with each other, whichever it is.
    if (isCounted) return serviceTime < LONGEST_IN_MINUTES;
    if (minutes.score > Math.max(FAIR, seconds.score)) return true;
    if ([...units.values()].some(({ isAssumed }) => !isAssumed)) return false;
    if (!bare.includes(roles.service[0])) {
      const delay = mean(clients, ({ wait }) => wait || undefined) ?? Infinity;
      return delay < SHORT_WAIT * serviceTime;
    }
    if (serviceTime > LONGEST_IN_MINUTES || seconds.score > FAIR) return false;
    const shareAlone = mean(othersPresent(clients), (count) => Number(count === 0)) ?? 0;
    return shareAlone > OFTEN_ALONE || clients.every(({ arrival }) => arrival % 60 === 0);
  }
  if (!isInDoubt()) return layout;
  return { ...layout, bareUnits: { columns: isCounted ? [time, ...bare] : bare } };
}

function sampledClients(layout: Layout, table: DataTable, options: LogOptions): Client[] {
  const conventions = new Conventions(options, table.delimiter);
  const read = (): Client[] => {
    const reader = new RowReader(layout, conventions, undefined);
    return table.sample
      .flatMap((cells) => (reader.read(cells, "unknown") ? [{ ...reader.client }] : []))
      .filter(({ arrival }) => !Number.isNaN(arrival));
  };
  return conventions.reread(read);
}

/** Spearman's correlation of each client's wait with the number that it found present. */
function crowdingCorrelation(clients: readonly Client[]): number {
  const timed = clients.filter(({ wait }) => wait >= 0);
  if (timed.filter(({ wait }) => wait > 0).length < FEWEST_WAITS) return 0;
  const [waits, others] = [timed.map(({ wait }) => wait), othersPresent(timed)];
  return correlation(Array.from(rank(waits)), Array.from(rank(others))) || 0;
}

function othersPresent(clients: readonly Client[]): number[] {
  const stay = ({ wait, service }: Client): number => (wait || 0) + (service || 0);
  const staying = clients.filter((client) => stay(client) > 0);
  const arrivals = Float64Array.from(staying, ({ arrival }) => arrival).sort();
  const ends = Float64Array.from(staying, (client) => client.arrival + stay(client)).sort();
  return clients.map(({ arrival }) => bisectLeft(arrivals, arrival) - bisectRight(ends, arrival));
}
