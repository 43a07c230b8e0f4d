import { invertCdf } from "@forescore/metrics/numeric/root";
import { expect, test } from "vitest";

test.each([1e-300, 1e-9, 0.3, 0.99])("the search finds the exponential quantile at %d from any guess", (p) => {
  for (const guess of [0, 1e-200, 1, 1e200, NaN]) {
    const x = invertCdf((at) => -Math.expm1(-at), p, guess, 0);
    expect(Math.abs(x / -Math.log1p(-p) - 1)).toBeLessThan(1e-14);
  }
});

test("the search lands exactly on a jump, and on the ends", () => {
  const steps = (x) => (x < -3.7 ? 0 : x < 1e12 ? 0.5 : 1);
  expect([0, 0.2, 0.5, 0.6, 1].map((p) => invertCdf(steps, p, 0))).toEqual([-Infinity, -3.7, -3.7, 1e12, Infinity]);
  expect(invertCdf(() => NaN, 0.5, 0)).toBeNaN();
});
