import { crps, crps_mixnorm, crps_norm, crps_sample, dss, logs } from "@forescore/metrics";
import { createRandom } from "@forescore/metrics/numeric/random";
import { normalDistance } from "@forescore/metrics/special/normal";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

test.each([
  ["gev", "shape", [-0.5, -0.2, -0.1, 0, 0.1, 0.2, 0.5]],
  ["gpd", "shape", [-1, 0]],
  ["lnorm", "scalelog", [0.01]],
  ["llogis", "scalelog", [0.01, 0.5]],
])("%s is continuous where its %s switches the method", (family, name, switches) => {
  for (const at of switches) {
    const step = Math.abs(at) * 4e-16 || 1e-300;
    const sides = { ...(name === "scalelog" && { locationlog: 0 }), [name]: [at - step, at + step] };
    for (const y of [-3, 0.2, 0.7, 0.99, 1.003, 1.5, 30]) {
      for (const rule of at < 0.5 ? [crps, dss] : [crps])
        expectClose(...rule(y, family, sides), `${at}, y ${y}`, 1e-12);
    }
  }
});

test.each([
  ["gev", { shape: 0.3 }, [0, -1 / 0.3]],
  ["gev", { shape: -0.25 }, [0, 4]],
  ["gev", { shape: -2 }, [0.5]],
  ["gpd", { shape: -4, mass: 0.3 }, [0, 0.125, 0.25]],
  ["lnorm", { sdlog: 0.005 }, [0, 1 / Math.E, Math.E]],
  ["llapl", { locationlog: 0, scalelog: 0.6 }, [0, 1, Math.E]],
  ["llogis", { locationlog: 0, scalelog: 0.6 }, [0, 1, Math.E]],
  ["2pnorm", { scale1: 0, scale2: 2 }, [0]],
  ["norm", {}, [8.5]],
])("the CRPS of %s at %j is continuous in y", (family, parameters, switches) => {
  for (const y of switches) expectClose(...crps([y - 2e-15, y + 2e-15], family, parameters), `y ${y}`, 1e-12);
});

test("the LogS at the end of the support is the limit of the density", () => {
  expect([...logs(0, "llogis", { locationlog: 2, scalelog: [0.5, 1, 2] })]).toEqual([Infinity, 2, -Infinity]);
  expect([...logs([2, 1, 0.5], "gpd", { shape: [-0.5, -1, -2] })]).toEqual([Infinity, 0, -Infinity]);
  expect([...logs([0, 1], "expM", { mass: 0.5 })]).toEqual([Math.LN2, 1 + Math.LN2]);
});

function byAllPairs(y, { m, s, w }) {
  const distance = (mean, sd) => (sd === 0 ? Math.abs(mean) : sd * normalDistance(mean / sd));
  const total = w.reduce((a, b) => a + b);
  const over = (f) => w.reduce((a, weight, i) => a + weight * f(i), 0) / total;
  return over((i) => distance(y - m[i], s[i]) - over((j) => distance(m[i] - m[j], Math.hypot(s[i], s[j]))) / 2);
}

test.each([
  ["overlapping", (u) => [6 * u(), 0.5 + u()]],
  ["far apart", (u) => [1e9 * u(), 1e-3]],
  ["very unequal", (u) => [10 ** (6 * u() - 3), 10 ** (12 * u() - 8)]],
  ["partly point", (u) => [Math.round(5 * u()), u() < 0.5 ? 0 : u()]],
])("a mixture of %s components matches the sum over all pairs, on both sides of the switch", (_, component) => {
  const u = createRandom(3);
  for (const length of [200, 201]) {
    const parts = Array.from({ length }, () => component(u));
    const mixture = { m: parts.map(([m]) => m), s: parts.map(([, s]) => s), w: parts.map(() => u()) };
    for (const y of [-50, 2, mixture.m[7]])
      expectClose(crps_mixnorm(y, mixture), byAllPairs(y, mixture), `y ${y}`, 1e-12);
  }
});

test("20,000 components of unequal sds that make up a normal have its CRPS", () => {
  // Each half is N(0, 1) as a sum of two normals, one of them on a grid.
  const [m, s, w] = [[], [], []];
  for (const sd of [0.01, 0.8]) {
    for (let i = 0; i < 10000; i++) {
      const z = (i - 4999.5) / 500;
      m.push(z * Math.sqrt(1 - sd * sd));
      s.push(sd);
      w.push(Math.exp(-0.5 * z * z));
    }
  }
  expectClose(crps_mixnorm(0.4, { m, s, w }), crps_norm(0.4), "CRPS", 1e-12);
});

test("the kernel CRPS of a sample is that of its mixture", () => {
  const [m, w] = [
    [3, 1, 8],
    [1, 2, 5],
  ];
  expectClose(crps_sample(2, m, { method: "kde", bandwidth: 0.7, weights: w }), crps_mixnorm(2, { m, s: 0.7, w }));
  expect(crps_sample(2, [5, 5, 5], { method: "kde" })).toBe(3);
  expect(crps_sample(2, [5, 6, Infinity], { method: "kde" })).toBe(Infinity);
  expect(() => crps_sample(2, m, { bandwidth: 1 })).toThrow(/use method "kde"/);
  expect(() => crps_sample(2, m, { method: "kde", weights: w })).toThrow(/Give a bandwidth/);
});
