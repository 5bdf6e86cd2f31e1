// The package ships no types. These are the parts of it that we use.
declare module "saxen" {
  export function decode(text: string): string;

  export class Parser {
    on(
      event: "openTag",
      handle: (name: string, attributes: () => Record<string, string>) => void,
    ): this;
    on(event: "closeTag" | "text" | "cdata", handle: (value: string) => void): this;
    on(event: "error" | "warn", handle: () => void): this;
    write(xml: string): this;
    end(): void;
  }
}
