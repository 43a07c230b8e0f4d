import { get_problems, pairwise_comparison, score, summarise_scores } from "@forescore/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { categories, draws, quantiles, quiet } from "#support/forecasts";

const value = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: -50, max: 400 }).map((x) => x / 7) },
  fc.constantFrom(null, Infinity, 0),
);
const values = (length) => fc.array(value, { minLength: length, maxLength: length });
const levels = fc.constantFrom([0.25, 0.5, 0.75], [0.05, 0.25, 0.5, 0.75, 0.95], [0.1, 0.5], [0.2, 0.8], [0.3]);
const shares = fc.constantFrom(
  { a: 0.2, b: 0.3, c: 0.5 },
  { a: 1 },
  { b: 0.5, c: 0.4 },
  { a: null, b: 1 },
  { a: 2, b: -1 },
);
const outcome = fc.constantFrom("a", "b", "c", null);
const categorical = fc.tuple(shares, outcome).map(
  ([p, y]) =>
    (keys) =>
      categories(keys, p, y),
);

/** For each type: its options, and a generator of functions from keys to the rows of one forecast, sound or broken. */
const TYPES = {
  point: [
    {},
    values(2).map(([observed, predicted]) => (keys) => [{ ...keys, observed, predicted }]),
  ],
  binary: [
    {},
    fc.tuple(fc.constantFrom(0, 1, null), fc.constantFrom(0, 0.3, 1.2, null)).map(([observed, predicted]) => (keys) => [
      { ...keys, observed, predicted },
    ]),
  ],
  quantile: [
    {},
    fc.tuple(levels, values(5), value).map(
      ([levels, values, observed]) =>
        (keys) =>
          quantiles(keys, { levels, values, observed }),
    ),
  ],
  sample: [
    {},
    fc.tuple(fc.array(value, { minLength: 1 }), value).map(
      ([x, y]) =>
        (keys) =>
          draws(keys, x, y),
    ),
  ],
  nominal: [{}, categorical],
  ordinal: [{ levels: ["a", "b", "c"] }, categorical],
  multivariate_sample: [
    { joint_across: "place" },
    fc.tuple(values(3), fc.oneof(values(3), values(2)), values(2)).map(([x, z, y]) => (keys) => [
      ...draws({ ...keys, place: 1 }, x, y[0]),
      ...draws({ ...keys, place: 2 }, z, y[1]),
    ]),
  ],
};

const keysOf = (index) => ({ model: `m${index % 3}`, target: Math.floor(index / 3) });
const keyOf = ({ model, target }) => `${model} ${target}`;
const byKey = (table) => Object.fromEntries(table.objects().map((row) => [keyOf(row), row]));
const shuffled = (rows) => fc.shuffledSubarray(rows, { minLength: rows.length });

describe.each(Object.entries(TYPES))("%s forecasts", (type, [options, forecast]) => {
  const forecasts = fc.array(forecast, { minLength: 1 }).map((makers) => makers.map((make, i) => make(keysOf(i))));
  const scored = (rows) => score(rows, { type, ...options, ...quiet });

  test("shuffling rows changes no score and no problem", () => {
    const pairs = forecasts.chain((list) => fc.tuple(fc.constant(list.flat()), shuffled(list.flat())));
    const problems = (scores) =>
      get_problems(scores)
        .objects()
        .map((row) => `${keyOf(row)} ${row.problem}`)
        .sort();
    fc.assert(
      fc.property(pairs, (tables) => {
        const [first, second] = tables.map(scored);
        expect(byKey(second)).toEqual(byKey(first));
        expect(problems(second)).toEqual(problems(first));
      }),
    );
  });

  test("other forecasts, sound or broken, change no score", () => {
    fc.assert(
      fc.property(forecasts, (list) => {
        expect(byKey(scored(list.flat()))[keyOf(keysOf(0))]).toEqual(byKey(scored(list[0]))[keyOf(keysOf(0))]);
      }),
    );
  });

  test("every forecast is scored in full or listed", () => {
    fc.assert(
      fc.property(forecasts, (list) => {
        const scores = scored(list.flat());
        const [rows, listed] = [byKey(scores), byKey(get_problems(scores))];
        const bySet = get_problems(scores)
          .objects()
          .filter((row) => row.problem === "missing_levels");
        const excused = (name) => bySet.some(({ message }) => message.startsWith(`${name} `));
        list.forEach((_, i) => {
          const row = rows[keyOf(keysOf(i))];
          const whole = row && scores.metrics.every((name) => !Number.isNaN(row[name]) || excused(name));
          expect(Boolean(whole || listed[keyOf(keysOf(i))])).toBe(true);
        });
      }),
    );
  });
});

test("shuffling scores changes no summary and no comparison", () => {
  const scores = fc
    .array(fc.integer({ min: 1, max: 999 }), { minLength: 6, maxLength: 60, size: "max" })
    .map((list) => list.map((x, i) => ({ ...keysOf(i), wis: x / 7 })));
  fc.assert(
    fc.property(
      scores.chain((rows) => fc.tuple(fc.constant(rows), shuffled(rows))),
      (tables) => {
        for (const call of [
          summarise_scores,
          pairwise_comparison,
          (rows) => pairwise_comparison(rows, { test: "permutation" }),
        ]) {
          const [first, second] = tables.map((rows) => call(rows).orderby("model").objects());
          expect(second).toEqual(first);
        }
      },
    ),
    { numRuns: 30 },
  );
});
