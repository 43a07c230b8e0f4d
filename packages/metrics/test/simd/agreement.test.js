import { crps_sample, es_sample, logs_sample, vs_sample } from "@forescore/metrics";
import { createRandom } from "@forescore/metrics/numeric/random";
import { sortInPlace } from "@forescore/metrics/numeric/sort";
import { simd, withoutSimd } from "@forescore/metrics/simd/module";
import { expect, test } from "vitest";

const random = createRandom(7);
const SHAPES = {
  even: () => random() - 0.5,
  skewed: () => Math.exp(40 * random()),
  tied: () => Math.floor(3 * random()),
  extreme: () => [Infinity, -Infinity, 0, 5e-324, -1e308, 1][Math.floor(6 * random())],
  gappy: () => (random() < 0.1 ? NaN : random()),
};
const draws = (length, shape) => Float64Array.from({ length }, SHAPES[shape]);

function expectAgreement(score) {
  const [quick, plain] = [score(), withoutSimd(score)];
  if (Number.isFinite(plain)) expect(Math.abs(quick - plain)).toBeLessThanOrEqual(1e-13 * Math.max(1, Math.abs(plain)));
  else expect(quick).toBe(plain);
}

test("the kernels load here, and can be switched off", () => {
  expect(simd(1).heap.length).toBeGreaterThan(0);
  expect(withoutSimd(() => simd(1))).toBeUndefined();
});

test.each(Object.keys(SHAPES))("%s values of any length sort as the built-in sort has them", (shape) => {
  for (const length of [...Array(140).keys(), 255, 256, 257, 1000, 4097, 70_000, 50]) {
    const values = draws(length, shape);
    const expected = values.toSorted();
    sortInPlace(values);
    expect(values.findIndex((value, i) => !Object.is(value, expected[i]))).toBe(-1);
  }
});

test.each(Object.keys(SHAPES))("both paths give the same scores of %s draws", (shape) => {
  for (const m of [1, 2, 3, 7, 8, 9, 16, 41, 200]) {
    const x = draws(m, shape);
    for (const y of [SHAPES[shape](), 0.25, 1e4]) {
      expectAgreement(() => crps_sample(y, x));
      expectAgreement(() => logs_sample(y, x));
      expectAgreement(() => logs_sample(y, x, { bandwidth: 0.01 }));
    }
    for (const d of [1, 2, 5]) {
      const [y, rows] = [draws(d, shape), Array.from({ length: d }, () => draws(m, shape))];
      for (const weights of [undefined, Array.from({ length: m }, (_, k) => (k + 1) % 3)]) {
        expectAgreement(() => es_sample(y, rows, { weights }));
        for (const p of [0.5, 1]) expectAgreement(() => vs_sample(y, rows, { p, weights }));
      }
      expectAgreement(() => es_sample(y, rows, { method: "fair" }));
    }
  }
});

test("the SIMD exponential is within four units in the last place", () => {
  const { kernels, heap } = simd(2);
  for (let z = 0; z < 36; z += 1 / 64) {
    heap[0] = z;
    expect(Math.abs(kernels.sumOfKernels(0, 1, 0, 1, 0) / Math.exp(-0.5 * z * z) - 1)).toBeLessThan(4 * Number.EPSILON);
  }
});
