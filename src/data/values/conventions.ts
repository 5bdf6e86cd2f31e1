// A file's habits: whether days or months come first, and so on. One value may have two readings
// and a later one settle which, so a reading goes on with a guess, and starts again if it was wrong.

import { refuse } from "../../errors";
import { option, say } from "../../sentence";

class Habit<T> {
  /** The first value that was read on the guess. */
  doubted: string | undefined;

  constructor(
    readonly guess: T,
    private known?: T,
  ) {}

  /** How to read a value that has two readings. */
  forDoubtful(value: string): T {
    if (this.known === undefined) this.doubted ??= value;
    return this.known ?? this.guess;
  }

  /** Notes a value that has only one reading, and returns the file's habit. */
  learn(habit: T): T {
    this.known ??= habit;
    return this.known;
  }

  get wasWrong(): boolean {
    return this.doubted !== undefined && this.known !== undefined && this.known !== this.guess;
  }

  /** A value whose reading nothing has settled. */
  get doubt(): string | undefined {
    return this.known === undefined ? this.doubted : undefined;
  }
}

export const UNITS = { us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600, day: 86_400 };
export type Unit = keyof typeof UNITS;

/** What the user has said of a file. */
export interface ReadingOptions {
  readonly sheet?: string;
  readonly where?: string;
  /** The character between the cells of a text file. */
  readonly delimiter?: string;
  readonly unit?: Unit;
  readonly dates?: "dayFirst" | "monthFirst";
  readonly decimal?: "point" | "comma";
}

export class Conventions {
  readonly dates: Habit<"dayFirst" | "monthFirst">;
  readonly decimal: Habit<"point" | "comma">;
  /** What the last part of a duration such as 03:05 counts. */
  readonly colon: Habit<"seconds" | "minutes">;
  /** Whether a whole number of three digits was seen. Beside one, 1,234 is over a thousand. */
  sawHundreds = false;
  /** Whether any whole number was seen. */
  sawWhole = false;

  /** `delimiter` is undefined where numbers are stored as numbers. */
  constructor(
    { dates, decimal, unit }: ReadingOptions = {},
    private readonly delimiter?: string,
  ) {
    this.dates = new Habit("dayFirst", dates);
    this.decimal = new Habit(delimiter === ";" ? "comma" : "point", decimal);
    this.colon = new Habit("seconds", unit && (UNITS[unit] > 60 ? "minutes" : "seconds"));
  }

  get wereWrong(): boolean {
    return this.dates.wasWrong || this.decimal.wasWrong || this.colon.wasWrong;
  }

  /** Reads again if a late row shows that earlier ones were read by the wrong habit. It never asks. */
  reread<T>(read: () => T): T {
    const first = read();
    return this.wereWrong ? read() : first;
  }

  /** Reads until the guesses hold, and then asks about whatever is left that changes the answer. */
  settle<T>(read: () => T, needsDate: (result: T) => boolean = () => true): T {
    let result = read();
    while (this.wereWrong) {
      for (const habit of [this.dates, this.decimal, this.colon]) habit.doubted = undefined;
      result = read();
    }
    const [date, colon] = [this.dates.doubt, this.colon.doubt];
    if (date !== undefined && needsDate(result)) {
      refuse(
        say`The date ${date} could have its day or its month first, and no other date tells. Try again with ${option("dates", "dayFirst")}, or with ${option("dates", "monthFirst")}.`,
        ["dates"],
      );
    }
    if (colon !== undefined) {
      refuse(
        say`The duration ${colon} could be minutes and seconds, or hours and minutes. Try again with ${option("unit", "min")} for the first, or with ${option("unit", "h")} for the second.`,
        ["unit"],
      );
    }
    this.askAboutDecimals();
    return result;
  }

  private askAboutDecimals(): void {
    const { doubt, guess } = this.decimal;
    if (doubt === undefined) return;
    const wasGrouped = doubt.includes(guess === "point" ? "," : ".");
    // Where numbers are stored as numbers, only text is in doubt, and it is in its writer's habit.
    const couldBeGrouped =
      this.delimiter === undefined ? this.sawWhole : this.sawHundreds && this.delimiter === ";";
    const isSafe = wasGrouped ? this.sawHundreds || this.delimiter === "," : !couldBeGrouped;
    if (isSafe) return;
    refuse(
      say`The mark in ${doubt} could be a decimal mark, or set off thousands. Say which is the decimal mark, with ${option("decimal", "point")} or ${option("decimal", "comma")}.`,
      ["decimal"],
    );
  }
}
