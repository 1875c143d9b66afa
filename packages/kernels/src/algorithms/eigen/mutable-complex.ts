/** A complex number that is changed in place, so that an inner loop allocates nothing. */
export class MutableComplex {
  re = NaN;
  im = NaN;

  /** Within √2 of the modulus. */
  size(): number {
    return Math.abs(this.re) + Math.abs(this.im);
  }

  set(re: number, im = 0): this {
    this.re = re;
    this.im = im;
    return this;
  }

  /** Subtracts a b. */
  subtractProduct(a: MutableComplex, b: MutableComplex): this {
    return this.set(this.re - a.re * b.re + a.im * b.im, this.im - a.re * b.im - a.im * b.re);
  }

  /** Divides by Smith's method, which squares nothing. */
  divide(by: MutableComplex): this {
    const mostlyReal = Math.abs(by.re) >= Math.abs(by.im);
    const re = mostlyReal ? 1 : by.re / by.im;
    const im = mostlyReal ? by.im / by.re : 1;
    const denominator = by.re * re + by.im * im;
    return this.set((this.re * re + this.im * im) / denominator, (this.im * re - this.re * im) / denominator);
  }
}
