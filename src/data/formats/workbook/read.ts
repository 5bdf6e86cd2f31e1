import { checkLimit, limits } from "../../../limits";
import { keptText } from "../../cell";
import type { Sheet } from "../../file";
import { Archive, refuseDamaged } from "./archive";
import { SharedStrings } from "./shared-strings";
import { countRows, sheetRows, type Lookups } from "./sheet";
import { readStyles } from "./times";
import { eachElement, holdsWord, unescaped } from "./xml";

/** A link from one part of a workbook to another. */
interface Relationship {
  /** The last word of its type, which is the same in the strict and the usual kind of `.xlsx`. */
  readonly type: string;
  readonly path: string;
}

/** The sheets of an `.xlsx` file, in the order of their tabs. A sheet is unpacked when it is read. */
export function readWorkbook(zip: Uint8Array): Sheet[] {
  const archive = new Archive(zip);
  const path = pathTo("officeDocument", relationships(archive, "")) ?? "xl/workbook.xml";
  const links = relationships(archive, path);
  const { tabs, dateSystem } = readTabs(archive.part(path));
  if (tabs.length === 0) refuseDamaged("it holds no sheets in the .xlsx format");

  const stylesPath = pathTo("styles", links);
  const styles = archive.part(stylesPath ?? "xl/styles.xml");
  // Without its styles, a workbook's times would pass for numbers.
  if (stylesPath !== undefined && !styles) refuseDamaged("it is damaged, and has lost its formats");
  const lookups: Lookups = {
    dateSystem,
    styles: readStyles(styles),
    strings: new SharedStrings(
      archive.part(pathTo("sharedStrings", links) ?? "xl/sharedStrings.xml"),
    ),
  };
  return tabs.map(({ name, id, isHidden }): Sheet => {
    const link = links.get(id);
    const xml = (): Uint8Array =>
      (link && archive.part(link.path)) ?? refuseDamaged(`the sheet ${name} is missing`);
    let count: number | undefined;
    return {
      name,
      isHidden,
      hasCells: link === undefined || link.type === "worksheet",
      countRows: () => (count ??= countRows(xml())),
      mayHideRows: () => holdsWord(xml(), "hidden"),
      each: (...listeners) => sheetRows(xml(), lookups)(...listeners),
    };
  });
}

interface Tab extends Pick<Sheet, "name" | "isHidden"> {
  readonly id: string;
}

function readTabs(xml: Uint8Array | undefined): { tabs: Tab[] } & Pick<Lookups, "dateSystem"> {
  const tabs: Tab[] = [];
  let dateSystem: Lookups["dateSystem"] = 1900;
  eachElement(xml, (element, attributes, parent) => {
    if (element === "workbookPr" && /^(1|true)$/.test(attributes().date1904 ?? "")) {
      dateSystem = 1904;
    }
    if (element !== "sheet" || parent !== "sheets") return;
    const { name = "", state = "visible", ...others } = attributes();
    const id = Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1] ?? "";
    tabs.push({ name: keptText(unescaped(name)), id: keptText(id), isHidden: state !== "visible" });
    checkLimit(tabs.length, limits.workbookEntries);
  });
  return { tabs, dateSystem };
}

/** The links of the part at `path`, by their ids. */
function relationships(archive: Archive, path: string): Map<string, Relationship> {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const xml = archive.part(`${folder}_rels/${path.slice(folder.length)}.rels`);
  const links = new Map<string, Relationship>();
  eachElement(xml, (element, attributes) => {
    if (element !== "Relationship") return;
    const { Id = "", Type = "", Target = "" } = attributes();
    const target = keptText(unescaped(Target));
    links.set(keptText(Id), {
      type: keptText(Type.slice(Type.lastIndexOf("/") + 1)),
      path: (target.startsWith("/") ? target : folder + target).replace(/([^/]+\/\.)?\.\//g, ""),
    });
    checkLimit(links.size, limits.workbookEntries);
  });
  return links;
}

function pathTo(type: string, links: ReadonlyMap<string, Relationship>): string | undefined {
  return [...links.values()].find((link) => link.type === type)?.path;
}
