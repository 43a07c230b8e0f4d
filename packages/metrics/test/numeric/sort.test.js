import { sortByMagnitude, sortInPlace } from "@forescore/metrics/numeric/sort";
import fc from "fast-check";
import { expect, test } from "vitest";

test("sortInPlace puts NaN last", () => {
  for (const given of [
    [1, 2, NaN],
    [NaN, 1, 2],
    [1, NaN, 2],
    [2, NaN, 1],
  ]) {
    const values = Float64Array.from(given);
    sortInPlace(values);
    expect([...values]).toEqual([1, 2, NaN]);
  }
});

test("sortByMagnitude agrees with the built-in sort, for wide ranges, ties and last-bit differences", () => {
  const near = (step) => fc.integer({ min: -300, max: 300 }).map((k) => Math.sign(k) * (1 + Math.abs(k) * step));
  const value = fc.oneof(fc.double({ noNaN: true }), near(0), near(2 ** -52), near(2 ** -30), near(1));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 800, size: "max" }), (given) => {
      const values = Float64Array.of(0, ...given).subarray(1);
      sortByMagnitude(values);
      expect(values.map(Math.abs)).toEqual(Float64Array.from(given, Math.abs).sort());
      expect(values.sort()).toEqual(Float64Array.from(given).sort());
    }),
  );
});
