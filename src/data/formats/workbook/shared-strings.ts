import { keptText, LONGEST_CELL } from "../../cell";
import { isText, readXml, unescaped } from "./xml";

/** The first strings are kept decoded. Those that repeat, such as a level's name, come early. */
const DECODED = 10_000;

/** The texts that cells refer to by number. They may outgrow the heap, so they are kept as bytes. */
export class SharedStrings {
  private bytes = new Uint8Array(1 << 16);
  /** String `i` lies between `bounds[i]` and `bounds[i + 1]`. */
  private bounds = new Uint32Array(1 << 10);
  private count = 0;
  private readonly decoded: string[] = [];
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();

  constructor(xml: Uint8Array | undefined) {
    if (!xml) return;
    let runs = "";
    readXml(xml, {
      close: (name, text, parent) => {
        if (isText(name, parent) && runs.length < LONGEST_CELL) runs += unescaped(text);
        if (name !== "si") return;
        this.add(keptText(runs.trim()));
        runs = "";
      },
    });
  }

  at(index: number): string | undefined {
    if (!(Number.isInteger(index) && index >= 0 && index < this.count)) return undefined;
    if (index < DECODED) return this.decoded[index];
    return this.decoder.decode(this.bytes.subarray(this.bounds[index], this.bounds[index + 1]));
  }

  private add(text: string): void {
    if (this.count < DECODED) this.decoded.push(text);
    const start = this.bounds[this.count++];
    if (start + 3 * text.length > this.bytes.length) {
      this.bytes = filled(new Uint8Array(2 * this.bytes.length), this.bytes);
    }
    if (this.count === this.bounds.length) {
      this.bounds = filled(new Uint32Array(2 * this.count), this.bounds);
    }
    const { written } = this.encoder.encodeInto(text, this.bytes.subarray(start));
    this.bounds[this.count] = start + written;
  }
}

function filled<T extends Uint8Array | Uint32Array>(larger: T, old: T): T {
  larger.set(old);
  return larger;
}
