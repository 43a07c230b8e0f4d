/**
 * A column of numbers that stay on disk. `numberColumn` loads them for its caller alone, so that work on one column after
 * another holds one at a time. Reading a single cell loads them for good.
 */
export class DeferredNumbers {
  readonly length: number;
  private readonly load: () => Float64Array;
  private held: Float64Array | undefined;

  constructor(length: number, load: () => Float64Array) {
    this.length = length;
    this.load = load;
  }

  numbers(): Float64Array {
    return this.held ?? this.load();
  }

  at(row: number): number {
    this.held ??= this.load();
    return this.held[row];
  }

  [Symbol.iterator](): Iterator<number> {
    return this.numbers()[Symbol.iterator]();
  }
}
