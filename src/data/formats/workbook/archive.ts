import { unzipSync, ZipPassThrough, type UnzipFileInfo } from "fflate";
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
  private readonly checksums: ReadonlySet<number>;

  constructor(private readonly zip: Uint8Array) {
    let [size, parts] = [0, 0];
    this.unzip(({ originalSize }) => {
      size += originalSize;
      parts++;
      return false;
    });
    checkLimit(size, limits.workbookBytes);
    this.checksums = listedChecksums(zip, parts);
  }

  /** The last part is kept, since a sheet is read once for its columns and again for its rows. */
  part(path: string): Uint8Array | undefined {
    if (this.last?.path !== path) {
      const isWanted = ({ name }: UnzipFileInfo): boolean => plain(name) === plain(path);
      const bytes = this.unzip(isWanted).at(0);
      if (bytes && !this.checksums.has(checksum(bytes))) refuseDamaged("it is damaged");
      this.last = { path, bytes };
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

/** An entry of a zip's directory: its signature, its least length, and where its CRC-32 lies. */
const ENTRY = { signature: 0x02014b50, length: 46, checksum: 16 };

/** The CRC-32 of each part, from the directory at the end of a zip. fflate does not check them. */
function listedChecksums(zip: Uint8Array, parts: number): Set<number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const found: number[] = [];
  for (let at = zip.length - ENTRY.length; at >= 0 && found.length < parts; at--) {
    if (view.getUint32(at, true) !== ENTRY.signature) continue;
    found.push(view.getInt32(at + ENTRY.checksum, true));
  }
  return new Set(found);
}

/** fflate offers its CRC-32 only through a stream that writes a part. */
function checksum(bytes: Uint8Array): number {
  const stream = new ZipPassThrough("");
  stream.ondata = () => undefined;
  stream.push(bytes, true);
  return stream.crc | 0;
}

/** A part's name has no letter case, and some programs write it with Windows's separator. */
function plain(path: string): string {
  return path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}
