import { createRandom, DEFAULT_SEED } from "@forescore/metrics/numeric/random";
import { expect, test } from "vitest";

test("a seed is a whole number, and fixes the stream", () => {
  expect(createRandom()()).toBe(createRandom(DEFAULT_SEED)());
  expect(new Set([0, 1, -1, 2 ** 32, 2 ** 32 + 1].map((seed) => createRandom(seed)())).size).toBe(5);
  for (const seed of [0.5, NaN, "1", null]) expect(() => createRandom(seed)).toThrow("Give a whole number");
});

test("pairs are uniform, within a stream and across neighbouring seeds", () => {
  const random = createRandom();
  for (const pair of [() => [random(), random()], (i) => [createRandom(2 * i)(), createRandom(2 * i + 1)()]]) {
    const cells = new Float64Array(100);
    for (let i = 0; i < 20_000; i++) {
      const [a, b] = pair(i);
      cells[10 * Math.floor(10 * a) + Math.floor(10 * b)]++;
    }
    // 148.2 is the 99.9% point of chi-squared with 99 degrees of freedom.
    expect(cells.reduce((total, count) => total + (count - 200) ** 2 / 200, 0)).toBeLessThan(148.2);
  }
});
