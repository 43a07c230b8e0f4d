import { exponentialIntegral } from "@forescore/metrics/special/exponential-integral";
import { logGammaCurvature } from "@forescore/metrics/special/log-gamma-near-one";
import { normalDensity, normalDistance, normalQuantile } from "@forescore/metrics/special/normal";
import { decayIntegral } from "@forescore/metrics/special/relative";
import { expect, test } from "vitest";

// The last number of each row is from mpmath at 60 digits or more.
test.each([
  [
    "normalQuantile",
    normalQuantile,
    3e-14,
    [
      [5e-324, -38.467405617144344],
      [1e-300, -37.0470962993612],
      [1e-20, -9.262340089798407],
      [0.001, -3.0902323061678136],
      [0.3, -0.5244005127080408],
      [0.4899, -0.02531965065378632],
      [0.4901, -0.024818167439752015],
      [0.5000001, 2.506628273311648e-7],
      [0.975, 1.9599639845400538],
      [0.999999999999999, 7.941444487415978],
    ],
  ],
  [
    "normalDensity",
    normalDensity,
    1e-15,
    [
      [0.1, 0.39695254747701175],
      [-3, 0.0044318484119380075],
      [30.1, 7.300259384280611e-198],
    ],
  ],
  [
    "normalDistance",
    normalDistance,
    1e-15,
    [
      [0, 0.7978845608028654],
      [-0.7, 0.9857587536212202],
      [3, 3.0007643086340954],
      [8.4, 8.4],
      [9, 9.0],
    ],
  ],
  [
    "exponentialIntegral",
    exponentialIntegral,
    1e-14,
    [
      [0, 0, 0.21938393439552029],
      [0, -800, 799.4227843350984],
      [0, 3, 8.992426573188541e-11],
      [1e-12, -2, 1.5536749969308792],
      [-1, 0, 0.14849550677592205],
      [-0.9999999, -5, 142.9869513186458],
      [0.5, 1e-9, 0.2788055849127825],
      [0.5, -1e-9, 0.2788055856485414],
      [-0.5, 1, 0.010143981469078803],
      [1, 0.5, 0.19229564554796494],
    ],
  ],
  [
    "logGammaCurvature",
    logGammaCurvature,
    1e-14,
    [
      [1e-12, 0.8224670334245139],
      [-0.1999, 0.7517573628558193],
      [-0.2001, 0.7516947895482883],
      [0.1999, 0.915359571381062],
      [0.2001, 0.9154677086199674],
      [0.999, 6.343220533994677],
      [-30, 0.10219411810652905],
    ],
  ],
  [
    "decayIntegral",
    decayIntegral,
    1e-15,
    [
      [5e-324, 0.3, 0.3],
      [1e-9, 2, 1.999999998],
      [-2, 3, 201.21439674636756],
      [4, 100, 0.25],
    ],
  ],
])("%s matches mpmath", (_, f, tolerance, rows) => {
  for (const row of rows)
    expect(Math.abs(f(...row.slice(0, -1)) / row.at(-1) - 1), String(row)).toBeLessThan(tolerance);
});

test("the normal quantile is exact at its centre and limits", () => {
  expect([0, 0.5, 1, NaN, 2].map(normalQuantile)).toEqual([-Infinity, 0, Infinity, NaN, NaN]);
});
