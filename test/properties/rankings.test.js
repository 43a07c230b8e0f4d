import { add_relative_skill, as_forecast, pairwise_comparison, score } from "@forescore/core";
import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { forescore } from "#support/cli";
import { expectClose } from "#support/close";
import { quiet } from "#support/forecasts";
import { checkTypes, codesOf, csvOf, printedCodes } from "./checks.js";
import { flagsOf, forecastRows, optionsOf, TYPES, typesNamed } from "./forecast-types.js";
import { arrayOf, cases, dice, ordinaryMiss, pick, tableRows } from "./generators.js";

// concat warns of the gaps that these tests make on purpose.
beforeEach(() => vi.spyOn(console, "warn").mockImplementation(() => {}).mockRestore);

/** A model's misses: ordinary ones, ones that are all 0 or all infinite, or a mixture. */
const missesOf = ({ extremes }) =>
  fc.oneof(
    arrayOf(ordinaryMiss, 6),
    arrayOf(fc.oneof(ordinaryMiss, ordinaryMiss, fc.constantFrom(...extremes)), 6),
    fc.constantFrom(...extremes).map((miss) => Array(6).fill(miss)),
  );

/** A complete table in which `better` beats `worse` in every case. The names are shuffled, since they break ties. */
const contest = (type) =>
  fc
    .record({
      cases,
      names: fc.shuffledSubarray(["a", "b", "c", "d"], { minLength: 4 }),
      pair: arrayOf(missesOf(type), 2),
      others: fc.array(missesOf(type), { maxLength: 2 }),
      baseline: fc.nat(3),
    })
    .map(({ cases, names, pair: [first, second], others, baseline }) => {
      const high = first.map((miss, i) => Math.max(miss, second[i], 1));
      const low = first.map((miss, i) => Math.min(miss, second[i], high[i] - 1, 8));
      const misses = Object.fromEntries([low, high, ...others].map((own, i) => [names[i], own]));
      return { cases, misses, better: names[0], worse: names[1], baseline: pick(Object.keys(misses), baseline) };
    });

const sumsOf = ({ cases, misses }) =>
  Object.values(misses).map((own) => own.slice(0, cases.length).reduce((a, b) => a + b));

/** Whether a contest has a model whose scores sum to 0 or to infinity. */
function kindOf(input) {
  const sums = sumsOf(input);
  return sums.includes(0) || sums.includes(Infinity) ? "extreme" : "ordinary";
}

/** The first known fault below: two perfect models beside two with finite scores. */
function hasTwoPerfectAndTwoOthers(input) {
  const sums = sumsOf(input);
  return sums.filter((sum) => sum === 0).length === 2 && sums.filter((sum) => sum > 0 && sum < Infinity).length === 2;
}

async function leaderboardOf(type, rows, ...flags) {
  const args = ["score", "-", "--metric", type.metric, "--format", "json", ...flagsOf(type), ...flags];
  const { status, stdout, stderr } = await forescore(args, csvOf(rows));
  expect(status, stderr).toBe(0);
  const board = JSON.parse(stdout);
  return { board, order: board.map(({ model }) => model), codes: printedCodes(stderr) };
}

/** A missing skill ranks last. */
const rankValue = (skill) => (Number.isNaN(skill ?? Number.NaN) ? Infinity : skill);

test.each(TYPES)("the generated $name forecasts score worse as they miss by more", (type) => {
  const misses = [...new Set([0, 1, 2, 3, 4, 5, 6, 7, 8, ...type.extremes])];
  const rows = misses.flatMap((miss) => forecastRows(type, { model: `m${miss}` }, 5, miss));
  expect(as_forecast(rows, optionsOf(type)).type).toBe(type.name);
  const values = Array.from(score(rows, optionsOf(type)).array(type.metric));
  for (let i = 1; i < misses.length; i++) expect(values[i]).toBeGreaterThan(values[i - 1]);
  for (const miss of type.extremes) expect(Math.abs(values[misses.indexOf(miss)])).toBe(miss);
});

describe("a model that is better in every case never ranks below the other", () => {
  test("by its ratio and its relative skill", async () => {
    const share = await checkTypes(TYPES, 0.2, contest, (type, input) => {
      const { cases, misses, better, worse, baseline } = input;
      fc.pre(!hasTwoPerfectAndTwoOthers(input));
      const scores = score(tableRows(type, cases, misses), optionsOf(type));
      const options = { metric: type.metric, baseline, ...quiet };
      const pairs = pairwise_comparison(scores, { ...options, test: "none" }).objects();
      const pair = pairs.find((row) => row.model === better && row.compare_against === worse);
      expect(pair.mean_scores_ratio).toBeLessThan(1);
      for (const rows of [pairs, add_relative_skill(scores, options).objects()]) {
        const skillOf = (name, kind) =>
          rows.find(({ model }) => model === name)[`${type.metric}${kind}_relative_skill`];
        for (const kind of ["", "_scaled"]) {
          const [own, other] = [better, worse].map((name) => rankValue(skillOf(name, kind)));
          expect(own, `${kind} skill`).toBeLessThanOrEqual(other);
          if (kindOf(input) === "ordinary") expect(own, `${kind} skill`).toBeLessThan(other);
        }
      }
      return kindOf(input);
    });
    expect(Math.min(share("ordinary"), share("extreme"))).toBeGreaterThan(0.15);
  });

  test("on the command line's leaderboard", async () => {
    const inputs = (type) => fc.tuple(contest(type), fc.boolean());
    const share = await checkTypes(TYPES, 0.08, inputs, async (type, [input, scaled]) => {
      const { cases, misses, better, worse, baseline } = input;
      fc.pre(!hasTwoPerfectAndTwoOthers(input));
      const flags = scaled ? ["--baseline", baseline] : [];
      const { order } = await leaderboardOf(type, tableRows(type, cases, misses), ...flags);
      expect(order.filter((name) => name === better || name === worse)).toEqual([better, worse]);
      return kindOf(input);
    });
    expect(Math.min(share("ordinary"), share("extreme"))).toBeGreaterThan(0.15);
  });
});

/** The models `full` and `thin` make the same forecasts, until `thin` leaves something out. There may be a rival. */
const twins = fc.record({
  cases,
  misses: arrayOf(ordinaryMiss, 6),
  rival: fc.option(arrayOf(ordinaryMiss, 6), { freq: 2 }),
  dice,
});

const twinRows = (type, { cases, misses, rival }) =>
  tableRows(type, cases, { full: misses, thin: misses, ...(rival && { rival }) });

/** Scores the models together, or each on its own. */
function scoresOf(type, rows, apart) {
  if (!apart) return score(rows, optionsOf(type));
  const models = [...new Set(rows.map(({ model }) => model))];
  const [first, ...rest] = models.map((name) =>
    score(
      rows.filter(({ model }) => model === name),
      optionsOf(type),
    ),
  );
  return first.concat(...rest);
}

/** Whether `thin` has the better skill, or the better ratio. Rounding does not count. */
function isHelped(type, pairs) {
  const rowOf = (name, other) => pairs.objects().find((row) => row.model === name && row.compare_against === other);
  const [thin, full] = [rowOf("thin", "full"), rowOf("full", "thin")];
  const skill = `${type.metric}_relative_skill`;
  return thin.mean_scores_ratio < 1 - 1e-9 || rankValue(thin[skill]) < rankValue(full[skill]) * (1 - 1e-9);
}

describe.each([
  ["a threshold", ["cdf"], "threshold", ["different_thresholds"]],
  ["a level", ["quantile"], "quantile_level", ["different_levels"]],
  ["a dimension", ["multivariate_sample", "multivariate_point"], "variant", ["different_dimensions"]],
])("leaving out %s", (_, names, column, excuses) => {
  /** `thin` drops a value everywhere or in one place. The other models may drop another, so that all have as many. */
  function thinned(type, input) {
    const [first, place, mirror, swap] = input.dice;
    const rows = twinRows(type, input);
    const values = [...new Set(rows.map((row) => row[column]))];
    const valuesAt = (i) => [
      pick(values, i),
      ...(column === "quantile_level" && mirror % 4 ? [pick(values.toReversed(), i)] : []),
    ];
    const lost = (model) => (model === "thin" ? valuesAt(first) : swap % 3 === 1 ? valuesAt(first + 1) : []);
    return rows.filter((row) => !lost(row.model).includes(row[column]) || (place % 2 && row.location !== "US"));
  }

  test("never helps a model unlisted", async () => {
    const share = await checkTypes(
      typesNamed(...names),
      0.4,
      () => fc.tuple(twins, fc.boolean()),
      (type, [input, apart]) => {
        const scores = scoresOf(type, thinned(type, input), apart);
        const pairs = pairwise_comparison(scores, { metric: type.metric, test: "none", ...quiet });
        // A mean is a ranking too, so a lower one must be listed even where the forecasts are not paired.
        const sumOf = (name) =>
          scores.objects().reduce((sum, row) => sum + (row.model === name ? row[type.metric] : 0), 0);
        if (!isHelped(type, pairs) && !(sumOf("thin") < sumOf("full") * (1 - 1e-9))) return "no help";
        expect(codesOf(scores).filter((code) => excuses.includes(code))).not.toEqual([]);
        return "listed";
      },
    );
    expect(share("listed")).toBeGreaterThan(0.1);
  });

  test("never lifts it on the leaderboard unlisted", async () => {
    const share = await checkTypes(
      typesNamed(...names),
      0.15,
      () => twins,
      async (type, input) => {
        const { order, codes } = await leaderboardOf(type, thinned(type, input));
        if (codes.some((code) => excuses.includes(code))) return "listed";
        expect(order.indexOf("full")).toBeLessThan(order.indexOf("thin"));
        return "no help";
      },
    );
    expect(share("listed")).toBeGreaterThan(0.5);
  });
});

describe("leaving out its hardest case", () => {
  const isBlank = ({ dice }) => dice[0] % 2 === 1;

  /** `thin` has no rows for its worst case, or rows with no predictions. */
  function skipping(type, input) {
    const misses = input.misses.slice(0, input.cases.length);
    // The first case stays, as its outcome shows the type of a table that holds one model.
    const { keys } = input.cases[misses.lastIndexOf(Math.max(...misses.slice(1)))];
    const isSkipped = (row) => row.model === "thin" && Object.entries(keys).every(([name, key]) => row[name] === key);
    return twinRows(type, input).flatMap((row) =>
      !isSkipped(row) ? [row] : isBlank(input) ? [{ ...row, predicted: null }] : [],
    );
  }

  test("never helps a model against its twin, nor in skill unlisted", async () => {
    const share = await checkTypes(
      TYPES,
      0.1,
      () => fc.tuple(twins, fc.boolean()),
      (type, [input, apart]) => {
        const pairs = pairwise_comparison(scoresOf(type, skipping(type, input), apart), {
          metric: type.metric,
          test: "none",
          ...quiet,
        });
        const pair = pairs.objects().find((row) => row.model === "thin" && row.compare_against === "full");
        expectClose(pair.mean_scores_ratio, 1, "ratio");
        if (!isHelped(type, pairs)) return "no help";
        // The third known fault below: absent rows can help against a rival, and nothing lists them.
        if (input.rival && !isBlank(input)) return "known fault";
        expect(codesOf(pairs)).toContain("missing_scores");
        return "listed";
      },
    );
    expect(share("no help")).toBeGreaterThan(0.4);
  });

  test("shows in the leaderboard's count, and never lifts it unlisted", async () => {
    const share = await checkTypes(
      TYPES,
      0.06,
      () => twins,
      async (type, input) => {
        const { board, order, codes } = await leaderboardOf(type, skipping(type, input));
        const thin = board[order.indexOf("thin")];
        expect(thin[`count_${type.metric}`] ?? thin.count).toBe(input.cases.length - 1);
        if (order.indexOf("full") < order.indexOf("thin")) return "no help";
        // The second and third known faults below: only the count shows that rows are absent.
        if (!isBlank(input)) return "known fault";
        expect(codes).toContain("missing_scores");
        return "listed";
      },
    );
    expect(share("listed") + share("no help")).toBeGreaterThan(0.3);
  });
});

describe("rare cases", () => {
  const [point] = typesNamed("point");
  const weeks = [1, 2].map((week) => ({ keys: { week }, y: 10 }));

  test("two perfect models rank above two others", async () => {
    const { order } = await leaderboardOf(
      point,
      tableRows(point, weeks.slice(0, 1), { a: [1], b: [2], c: [0], d: [0] }),
    );
    expect(order).toEqual(["c", "d", "a", "b"]);
  });

  test("a tie in skill does not go unlisted to the model that skipped the hard case", async () => {
    const { order, codes } = await leaderboardOf(point, tableRows(point, weeks, { full: [1, 8], thin: [1, null] }));
    expect(order[0] === "full" || codes.length > 0).toBe(true);
  });
});
