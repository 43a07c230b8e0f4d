import { normalCdf } from "@forescore/metrics/special/normal";
import { expect, test } from "vitest";

test.each([
  [-37, 5.725571222524577e-300],
  [-20.3, 6.429244467698348e-92],
  [-13.3, 1.1573416283690327e-40],
  [-9, 1.1285884059538408e-19],
  [-4, 3.1671241833119924e-5],
  [-1.5, 0.06680720126885807],
  [-0.1, 0.460172162722971],
  [0.7, 0.758036347776927],
  [3, 0.9986501019683699],
])("the normal cdf at %d matches R's pnorm", (z, p) => {
  expect(Math.abs(normalCdf(z) / p - 1)).toBeLessThan(2e-15);
});

test("the normal cdf is exact at its centre and limits", () => {
  expect([-Infinity, 0, Infinity, NaN].map(normalCdf)).toEqual([0, 0.5, 1, NaN]);
});
