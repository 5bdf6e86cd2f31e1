/**
 * The arithmetic that the transforms need. complex.js parses its arguments at every call, and a
 * summary takes about twice as long with it.
 */
export class Complex {
  static readonly ZERO = new Complex(0);
  static readonly ONE = new Complex(1);

  constructor(
    readonly re: number,
    readonly im = 0,
  ) {}

  add(z: Complex): Complex {
    return new Complex(this.re + z.re, this.im + z.im);
  }

  sub(z: Complex): Complex {
    return new Complex(this.re - z.re, this.im - z.im);
  }

  mul(z: Complex): Complex {
    return new Complex(this.re * z.re - this.im * z.im, this.re * z.im + this.im * z.re);
  }

  div({ re, im }: Complex): Complex {
    const norm = re * re + im * im;
    return new Complex((this.re * re + this.im * im) / norm, (this.im * re - this.re * im) / norm);
  }

  plus(x: number): Complex {
    return new Complex(this.re + x, this.im);
  }

  times(x: number): Complex {
    return new Complex(this.re * x, this.im * x);
  }

  abs(): number {
    return Math.sqrt(this.re * this.re + this.im * this.im);
  }

  /** The root with a real part of at least 0. */
  sqrt(): Complex {
    const larger = Math.sqrt((this.abs() + Math.abs(this.re)) / 2);
    const smaller = this.im / (2 * larger);
    return this.re >= 0
      ? new Complex(larger, smaller)
      : new Complex(Math.abs(smaller), this.im < 0 ? -larger : larger);
  }
}
