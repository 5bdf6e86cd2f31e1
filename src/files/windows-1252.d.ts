// The package ships types, but its "exports" hides them.
declare module "windows-1252" {
  /** Takes a string with one character for each byte. */
  export function decode(bytes: string): string;
}
