import { unzipSync, type UnzipFileInfo } from "fflate";
import { refuse } from "../../../errors";
import { checkLimit, limits } from "../../../limits";

export function refuseDamaged(fault: string): never {
  return refuse(
    `This is not a workbook that can be read: ${fault}. Save it again as .xlsx or CSV.`,
  );
}

/** The parts of a zip file. They are unpacked as bytes, which lie outside the JavaScript heap. */
export class Archive {
  private last: { path: string; bytes: Uint8Array | undefined } | undefined;

  constructor(private readonly zip: Uint8Array) {
    let size = 0;
    this.unzip(({ originalSize }) => {
      size += originalSize;
      return false;
    });
    checkLimit(size, limits.workbookBytes);
  }

  /** The last part is kept, since a sheet is read once for its columns and again for its rows. */
  part(path: string): Uint8Array | undefined {
    if (this.last?.path !== path) {
      const isWanted = ({ name }: UnzipFileInfo): boolean => plain(name) === plain(path);
      this.last = { path, bytes: this.unzip(isWanted).at(0) };
    }
    return this.last.bytes;
  }

  private unzip(filter: (part: UnzipFileInfo) => boolean): Uint8Array[] {
    try {
      return Object.values(unzipSync(this.zip, { filter }));
    } catch {
      return refuseDamaged("it is damaged, or was cut short");
    }
  }
}

/** A part's name has no letter case, and some programs write it with Windows's separator. */
function plain(path: string): string {
  return path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}
