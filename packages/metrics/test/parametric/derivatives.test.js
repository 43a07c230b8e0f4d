import * as metrics from "@forescore/metrics";
import { crpsGradient } from "@forescore/metrics/parametric/derivatives/index";
import fc from "fast-check";
import { expect, test } from "vitest";

const FAMILIES = ["logis", "norm", "t"].flatMap((base) => ["", "t", "c"].map((form) => [form + base, base, form]));
const between = (low, high) => fc.integer({ min: low * 100, max: high * 100 }).map((x) => x / 100);
const RULES = { ...metrics };
const H = 1e-3;
const slope = (f) => (8 * (f(H) - f(-H)) - (f(2 * H) - f(-2 * H))) / (12 * H);

test.each(FAMILIES)("the derivatives of %s match finite differences", (name, base, form) => {
  const [crps, gradient, hessian] = ["", "grad", "hess"].map((prefix) => RULES[`${prefix}crps_${name}`]);
  const cases = fc.record({
    y: fc.oneof(between(-4, 6), fc.constant(-1)),
    location: fc.oneof(between(-3, 3), between(-30, 30)),
    scale: between(0.5, 4),
    df: fc.constantFrom(1.0001, 1.5, 4, 60, 1e7, Infinity),
    lower: fc.constantFrom(-1, -Infinity),
    upper: fc.oneof(between(-0.9, 5), fc.constant(Infinity)),
  });
  fc.assert(
    fc.property(cases, ({ y, location, scale, df, lower, upper }) => {
      const rest = { ...(base === "t" && { df }), ...(form && { lower, upper }) };
      const at = (dm, ds) => ({ location: location + dm, scale: scale + ds, ...rest });
      const first = gradient(y, at(0, 0));
      const second = hessian(y, at(0, 0));
      const pairs = [
        [first.dloc, (h) => crps(y, at(h, 0))],
        [first.dscale, (h) => crps(y, at(0, h))],
        [second.d2loc, (h) => gradient(y, at(h, 0)).dloc],
        [second.d2scale, (h) => gradient(y, at(0, h)).dscale],
        [second.dloc_dscale, (h) => gradient(y, at(0, h)).dloc],
        [second.dloc_dscale, (h) => gradient(y, at(h, 0)).dscale],
      ];
      for (const [exact, f] of pairs) expect(Math.abs(exact - slope(f))).toBeLessThan(1e-7 * (1 + Math.abs(exact)));
      expect(crpsGradient(name).dscale(y, ...Object.values(at(0, 0)))).toBe(first.dscale);
    }),
    { numRuns: 60 },
  );
});

test("vectors give vectors, with NaN where there is no derivative", () => {
  const { dloc, dscale } = metrics.gradcrps_norm([0, NaN, 1, 1], { mean: 0, sd: [1, 1, 0, -1] });
  expect(dloc).toEqual(Float64Array.of(0, NaN, NaN, NaN));
  expect(dscale[0]).toBeCloseTo((Math.SQRT2 - 1) / Math.sqrt(Math.PI), 14);
  expect(metrics.hesscrps_t(0, { df: 1 }).d2loc).toBeNaN();
  expect(() => metrics.gradcrps_ct(0, { df: 3, lowr: 0 })).toThrow(/gradcrps_ct.*lowr/);
  expect(crpsGradient("gtcnorm")).toBeUndefined();
});
