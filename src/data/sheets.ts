// Which sheets of a workbook are read. Those with one header are one table, unless they repeat.

import { greatest, groups, sort, sum } from "d3-array";
import { attempt, refuse, WaitlineError } from "../errors";
import { say, type Phrase } from "../sentence";
import { columnOf, keyOf, type Column } from "./column";
import type { DataTable } from "./data-table";
import type { EachRow, Sheet, Workbook } from "./file";
import type { Source } from "./formats/source";
import { findRepeats } from "./repeated-rows";

/** The columns that say which day a row is of, if any do. */
export type FindDays = (columns: readonly Column[]) => readonly Column[];

export interface SheetChoice {
  readonly source: Source;
  readonly read: readonly string[];
  /** The others that hold something. */
  readonly unread: readonly { readonly name: string; readonly reason: string }[];
}

interface Tab {
  readonly sheet: Sheet;
  /** Undefined if the sheet holds no rows of data. */
  readonly table: DataTable | undefined;
}

type Filled = Tab & { readonly table: DataTable };

const SHEET_NAME = "the sheet's name";

/** Reads the header with the most rows under it. Other sheets tend to be notes and summaries. */
export function chooseSheets(
  file: Workbook,
  open: (source: Source) => DataTable,
  findDays: FindDays,
): SheetChoice {
  const sheets = file.sheets.filter(({ hasCells }) => hasCells);
  if (sheets.length === 0) refuse(`${file.name} holds only charts.`);
  if (sheets.length === 1) return { source: sheets[0], read: [sheets[0].name], unread: [] };

  // A hidden sheet is not what its owner sees.
  const shown = sheets.some(({ isHidden }) => !isHidden)
    ? sheets.filter(({ isHidden }) => !isHidden)
    : sheets;
  const tabs = sort(shown, (sheet) => -sheet.countRows()).map((sheet): Tab => {
    const table = attempt(() => open(sheet));
    return { sheet, table: table instanceof WaitlineError ? undefined : table };
  });
  const choices = groups(tabs, (tab) => headerKey(tab) ?? tab).map(([, alike]) => ({
    alike: alike.map(({ sheet }) => sheet),
    ...joinable(alike, findDays),
  }));
  const { alike, joined, isDatedByName } =
    greatest(choices, (each) => sum(each.joined, ({ sheet }) => sheet.countRows())) ?? choices[0];
  const { source, read } = join(joined.filter(isFilled), isDatedByName, findDays, sheets) ?? {
    source: joined[0].sheet,
    read: [joined[0].sheet],
  };

  function reasonToPass(sheet: Sheet): string {
    if (!shown.includes(sheet)) return "hidden";
    if (!alike.includes(sheet)) return "with other columns";
    const isRepeat = joined.some((tab) => tab.sheet === sheet);
    return isRepeat ? "repeating another's times" : "with no dates to tell its rows apart";
  }
  const unread = sheets.filter((sheet) => !read.includes(sheet) && holdsData(sheet));
  return {
    source,
    read: read.map(({ name }) => name),
    unread: unread.map((sheet) => ({ name: sheet.name, reason: reasonToPass(sheet) })),
  };
}

function isFilled(tab: Tab): tab is Filled {
  return tab.table !== undefined;
}

/** More than a title or a header. */
function holdsData(sheet: Sheet): boolean {
  let rows = 0;
  sheet.each(() => ++rows < 2);
  return rows > 1;
}

/** The same for two headers with the same names, in any order. Undefined if there is no header. */
function headerKey({ table }: Tab): string | undefined {
  const names = table?.header.map(keyOf).filter(Boolean);
  return names?.length ? JSON.stringify(names.sort()) : undefined;
}

/**
 * Sheets are joined only if each row has a day, in a column or in its sheet's name. Otherwise several
 * days would pass for one busy day, so the first sheet is read alone.
 */
function joinable(
  alike: readonly Tab[],
  findDays: FindDays,
): { joined: readonly Tab[]; isDatedByName: boolean } {
  const hasDays = (columns: readonly Column[] = []): boolean => findDays(columns).length > 0;
  const dated = alike.filter(({ table }) => hasDays(table?.columns));
  if (dated.length > 0) return { joined: dated, isDatedByName: false };
  const named = alike.filter(({ sheet, table }) =>
    hasDays([...(table?.columns ?? []), columnOf(-1, SHEET_NAME, [sheet.name])]),
  );
  return { joined: named.length > 1 ? named : [alike[0]], isDatedByName: named.length > 1 };
}

/** The rows of several sheets, in the order of their tabs. Undefined if the first has them all. */
function join(
  tabs: readonly Filled[],
  isDatedByName: boolean,
  findDays: FindDays,
  order: readonly Sheet[],
): { source: Source; read: Sheet[] } | undefined {
  if (tabs.length < 2) return undefined;
  const { header, columns } = tabs[0].table;
  const rows = tabs.map((tab) => alignedRows(tab, tabs[0].table, isDatedByName));
  const repeats = isDatedByName ? [] : findRepeats(rows, tabs[0].table, findDays(columns));
  const parts = sort(
    tabs.map(({ sheet }, i) => ({ sheet, each: rows[i], repeats: repeats.at(i) })),
    ({ sheet }) => order.indexOf(sheet),
  ).filter(({ repeats }) => !repeats?.every(Boolean));
  if (parts.length < 2) return undefined;

  const each: EachRow = (visit, progress, passOver) => {
    parts.every((part, i) => {
      let [isWanted, nth] = [true, 0];
      part.each(
        (cells, line, isHidden) => {
          if (part.repeats?.[nth++]) passOver?.("also on another sheet", line);
          else isWanted = visit(cells, line, isHidden);
          return isWanted;
        },
        (done) => progress?.((i + done) / parts.length),
        passOver,
      );
      return isWanted;
    });
  };
  const names = columns.map(({ index }) => header.at(index) ?? "");
  return {
    source: { each, names: isDatedByName ? [...names, SHEET_NAME] : names },
    read: parts.map(({ sheet }) => sheet),
  };
}

/** A sheet's rows of data, with their cells in the order of another's columns. */
function alignedRows({ sheet, table }: Filled, model: DataTable, addsName: boolean): EachRow {
  const own: (string | undefined)[] = headings(table);
  const places = headings(model).map((heading) => {
    const place = own.indexOf(heading);
    if (place >= 0) own[place] = undefined;
    return place;
  });
  const added = addsName ? [sheet.name] : [];
  return (visit, progress, passOver) =>
    table.each(
      (cells, ...others) => visit([...places.map((j) => cells[j] ?? ""), ...added], ...others),
      { add: (reason, line) => passOver?.(reason, line) },
      progress,
    );
}

function headings({ columns, header }: DataTable): string[] {
  return columns.map(({ index }) => keyOf(header.at(index) ?? ""));
}

const MOST_LISTED = 12;

/** Sentences on the sheets that were read, and on those that were not. */
export function describeSheets({ read, unread }: Omit<SheetChoice, "source">): Phrase[] {
  const passed = groups(unread, ({ reason }) => reason).map(
    ([reason, some]) => `${listNames(some.map(({ name }) => name))} (${reason})`,
  );
  return [
    say`The rows are on the ${read.length > 1 ? "sheets" : "sheet"} ${listNames(read)}.`,
    ...(passed.length > 0 ? [say`Sheets not read: ${passed.join("; ")}.`] : []),
  ];
}

function listNames(names: readonly string[]): string {
  const listed = names.slice(0, MOST_LISTED).map((name) => name.slice(0, 80));
  const last = names.length > MOST_LISTED ? `${names.length - MOST_LISTED} more` : listed.pop();
  return [listed.join(", "), last].filter(Boolean).join(" and ");
}
