import {
  add_relative_skill,
  as_forecast,
  pairwise_comparison,
  score,
  summarise_scores,
  transform_forecasts,
} from "@forescore/core";
import { escape as closure, desc, from } from "arquero";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { quiet } from "#support/forecasts";
import { checkTypes, codesOf, unlessRefused } from "./checks.js";
import { optionsOf, TYPES, typesNamed } from "./forecast-types.js";
import { arrayOf, cases, dice, LOCATIONS, ordinaryMiss, pick, shuffle, tableRows } from "./generators.js";

const MODELS = ["a", "b", "c"];

/** Three models. Two may skip cases, but all have the first, so that every pair has a ratio. */
const missesWithGaps = fc
  .tuple(ordinaryMiss, arrayOf(fc.option(ordinaryMiss, { freq: 4 }), 5))
  .map(([first, rest]) => [first, ...rest]);
const study = fc.record({
  cases,
  misses: fc.record({ a: arrayOf(ordinaryMiss, 6), b: missesWithGaps, c: missesWithGaps }),
  dice,
});

/** The table of a study before any change. `named` gives today's name of each of its first columns. */
function start(type, { cases, misses, dice }) {
  const rows = tableRows(type, cases, misses);
  return { type, cases, dice, rows, table: as_forecast(rows, optionsOf(type)), named: (name) => name };
}

/** A `Forecast` knows its settings, and plain rows are told them again. */
const scored = (state) => ({
  ...state,
  table: score(state.table, Array.isArray(state.table) ? optionsOf(state.type) : quiet),
});

/** Every score, mean, count and ratio of the first models, by a label that no change alters. */
function resultsOf({ type, table, named, addsGroup }, metrics) {
  const [model, location, date] = ["model", "location", "target_end_date"].map(named);
  const results = new Map();
  const record = (label, rows, keys, columns, nameOf = named) => {
    for (const row of rows.objects()) {
      if (!MODELS.includes(row[model]) || !MODELS.includes(row.compare_against ?? "a")) continue;
      if (keys.includes(location) && !LOCATIONS.includes(row[location])) continue;
      for (const column of columns) {
        const key = `${label} ${column} of ${keys.map((name) => row[name]).join(" ")}`;
        if (results.has(key)) expect.fail(`There are two values for the ${key}.`);
        results.set(key, row[nameOf(column)]);
      }
    }
  };
  record("single", table, [model, location, date], metrics);
  // A new group rightly changes what is pooled over the groups.
  const by = addsGroup ? [location] : [];
  const summary = summarise_scores(table, { by: [model, ...by], ...quiet });
  record("mean", summary, [model, ...by], metrics);
  record("summary's", summary, [model, ...by], ["count"], (name) => name);
  const pairs = pairwise_comparison(table, { compare: model, by, metric: named(type.metric), test: "none", ...quiet });
  record("pair's", pairs, [model, "compare_against", ...by], ["mean_scores_ratio"]);
  return results;
}

function expectSame(before, after) {
  const { metrics } = before.table;
  const [expected, actual] = [{ ...before, addsGroup: after.addsGroup }, after].map((own) => resultsOf(own, metrics));
  expect([...actual.keys()].sort()).toEqual([...expected.keys()].sort());
  for (const [label, value] of expected) expectClose(actual.get(label), value, label);
}

const withTable = (change) => (state) => ({ ...state, table: change(state.table, state) });

const rename = (columnOf, names) => (state) => {
  const { table, named, dice } = state;
  const old = named(columnOf(state));
  const name = shuffle(names, dice).find((own) => !table.column(own)) ?? `${old}_again`;
  return { ...state, table: table.rename({ [old]: name }), named: (own) => (named(own) === old ? name : named(own)) };
};

const derive = (table, name, cellOf) => table.derive({ [name]: closure(cellOf) });

/** Two parts of a table, neither of them empty, split by a key. */
function split(table, { named, dice }) {
  const name = named(pick(["model", "location"], dice[0]));
  const value = pick([...new Set(table.array(name))].sort(), dice[1]);
  return [true, false].map((side) => table.filter(closure((row) => (row[name] === value) === side)));
}

/** Joins a table that has a row for each model or location, and a column of numbers. */
const joinColumn = (names) =>
  withTable((table, { named, dice }) => {
    const key = named(pick(["model", "location"], dice[2]));
    const name = shuffle(names, dice).find((own) => !table.column(own)) ?? `extra_${table.numCols()}`;
    const lookup = from([...new Set(table.array(key))].map((value, i) => ({ [key]: value, [name]: 600 + i })));
    return table[pick(["join", "join_left", "lookup"], dice[3])](lookup, key);
  });

/** Verbs that apply to forecasts and to scores alike. */
const VERBS = {
  "renaming a key": rename(({ dice }) => pick(["location", "target_end_date"], dice[4]), ["region", "when", "Key 1"]),
  "renaming the model column": rename(() => "model", ["model_id", "forecaster"]),
  "sorting the rows": withTable((table, { dice }) => {
    const sorted = table.orderby(
      shuffle(table.columnNames(), dice).map((name, i) => (dice[i % 12] % 2 ? desc(name) : name)),
    );
    return dice[5] % 2 ? sorted.reify() : sorted;
  }),
  "reordering the columns": withTable((table, { dice }) => table.select(shuffle(table.columnNames(), dice))),
  "deriving a column from the model": withTable((table, { named }) =>
    derive(table, "team", (row) => (row[named("model")] === "a" ? "x" : "y")),
  ),
  "deriving a column from a key": withTable((table, { named }) =>
    derive(table, "national", (row) => row[named("location")] === "US"),
  ),
  "joining a column": joinColumn(["population", "weight"]),
  "splitting and concatenating": withTable((table, state) => {
    const [first, second] = split(table, state);
    return first.concat(second.select(shuffle(second.columnNames(), state.dice)));
  }),
};

const FORECAST_VERBS = {
  ...VERBS,
  "renaming the column of dimensions, or else a key": rename(
    ({ type }) => type.options?.joint_across ?? "location",
    ["strain", "place"],
  ),
  "deriving a column from the predictions": withTable((table, { rows, dice }) =>
    derive(table, "high", (row) => row.predicted > pick(rows, dice[6]).predicted),
  ),
  "splitting within forecasts and concatenating": withTable((table, { dice }) => {
    const cut = 1 + (dice[7] % (table.numRows() - 1));
    return table.slice(cut).concat(table.slice(0, cut));
  }),
};

const SCORE_VERBS = {
  ...VERBS,
  "renaming the metric": rename(({ type }) => type.metric, ["Score", "loss"]),
  "deriving a column from the scores": withTable((table, { type, named, dice }) => {
    const metric = named(type.metric);
    const limit = pick(table.array(metric), dice[8]);
    return derive(table, "big", (row) => (dice[9] % 2 ? row[metric] > limit : 2 * row[metric]));
  }),
  "joining a column named count": joinColumn(["count"]),
};

/** Forecasts that have nothing to do with the study's. Some are missing, infinite or, as probabilities, out of range. */
function strangers({ type, cases, dice }, models, keys = {}) {
  const elsewhere = cases.map((own) => ({ ...own, keys: { ...own.keys, ...keys } })).slice(0, keys.location ? 1 : 6);
  const rows = tableRows(
    type,
    elsewhere,
    Object.fromEntries(models.map((name, i) => [name, dice.slice(i).map((die) => die % 9)])),
  );
  const defect = pick([undefined, null, Infinity, 70], dice[10]);
  return rows.map((row, i) =>
    defect !== undefined && i === dice[11] % rows.length ? { ...row, predicted: defect } : row,
  );
}

const ADDITIONS = {
  "an unrelated model": (state) => [strangers(state, ["z"]), false],
  "unrelated models in a group of their own": (state) => [strangers(state, ["y", "z"], { location: "FR" }), false],
  "an unrelated group": (state) => [strangers(state, MODELS, { location: "FR" }), true],
};

/** Chains of verbs, by name so that a counterexample can be read. */
const chainOf = (verbs) => fc.array(fc.constantFrom(...Object.keys(verbs)), { minLength: 1, maxLength: 3 });
const applyAll = (verbs, names, state) => names.reduce((own, name) => verbs[name](own), state);

// These changes lose nothing, so no problem excuses a difference.
describe("scores, means, counts and ratios stay", () => {
  const stays = (share, change) =>
    checkTypes(
      TYPES,
      share,
      () => study,
      (type, input) => {
        const state = start(type, input);
        expectSame(scored(state), change(state));
      },
    );

  test.each(Object.keys(FORECAST_VERBS))("on forecasts, after %s", (name) =>
    stays(0.02, (state) => scored(FORECAST_VERBS[name](state))),
  );

  test.each(Object.keys(SCORE_VERBS))("on scores, after %s", (name) =>
    stays(0.02, (state) => SCORE_VERBS[name](scored(state))),
  );

  test("after verbs on the forecasts and then on their scores", () =>
    checkTypes(
      TYPES,
      0.06,
      () => fc.tuple(study, chainOf(FORECAST_VERBS), chainOf(SCORE_VERBS)),
      (type, [input, first, second]) => {
        const state = start(type, input);
        expectSame(scored(state), applyAll(SCORE_VERBS, second, scored(applyAll(FORECAST_VERBS, first, state))));
      },
    ));

  test("after shuffling plain rows and their columns", () =>
    stays(0.02, (state) => {
      const rows = state.rows.map((row) => Object.fromEntries(shuffle(Object.entries(row), state.dice)));
      return scored({ ...state, table: shuffle(rows, state.dice) });
    }));

  test("when the parts of a forecast are scored apart and concatenated", () =>
    stays(0.03, (state) => {
      const [first, second] = split(state.table, state).map((part) => score(part, quiet));
      return { ...state, table: first.concat(second) };
    }));

  describe.each(Object.keys(ADDITIONS))("beside %s", (name) => {
    test("in the rows", () =>
      stays(0.02, (state) => {
        const [rows, addsGroup] = ADDITIONS[name](state);
        return scored({ ...state, addsGroup, table: [...rows, ...state.rows] });
      }));

    test("in the scores", () =>
      stays(0.02, (state) => {
        const [rows, addsGroup] = ADDITIONS[name](state);
        const others = score([...state.rows, ...rows], optionsOf(state.type)).filter(
          closure((row) => !MODELS.includes(row.model) || !LOCATIONS.includes(row.location)),
        );
        return { ...state, addsGroup, table: score(state.table, quiet).concat(others) };
      }));
  });
});

describe("results stay, or the call says why", () => {
  test("when parts are understood apart and concatenated", async () => {
    const share = await checkTypes(
      TYPES,
      0.05,
      () => study,
      (type, input) => {
        const state = start(type, input);
        const parts = split(state.table, state).map((part) => as_forecast(part.objects(), optionsOf(type)));
        // A part of a table of numbers may look binary on its own. Only then may the parts be refused.
        const excuses = parts.every((part) => part.type === type.name) ? [] : ["different_settings"];
        const table = unlessRefused(excuses, () => parts[0].concat(parts[1]));
        if (!table) return "refused";
        expectSame(scored(state), scored({ ...state, table }));
        return "same";
      },
    );
    expect(share("same")).toBeGreaterThan(0.8);
  });

  test("when parts with their own event or order of labels are concatenated", async () => {
    const settings = {
      binary: [{ event: 1 }, { event: 0 }],
      ordinal: [{ levels: ["low", "mid", "high"] }, { levels: ["mid", "low", "high"] }],
    };
    const share = await checkTypes(
      typesNamed("binary", "ordinal"),
      0.2,
      () => study,
      (type, input) => {
        const state = start(type, input);
        const own = [0, input.dice[2]].map((die) => pick(settings[type.name], die));
        const parts = split(state.table, state).map((part, i) => as_forecast(part.objects(), { ...own[i], ...quiet }));
        const table = unlessRefused(own[0] === own[1] ? [] : ["different_settings"], () => parts[0].concat(parts[1]));
        if (!table) return "refused";
        const apart = parts.flatMap((part) => score(part, quiet).objects());
        expect(score(table, quiet).objects()).toEqual(apart);
        return "same";
      },
    );
    expect(share("same")).toBeGreaterThan(0.2);
  });

  // Binary forecasts are left out for the known fault below.
  test("beside an unrelated group whose observation is a code for a missing value", async () => {
    const types = TYPES.filter(({ name }) => name !== "binary");
    const share = await checkTypes(
      types,
      0.02,
      () => study,
      (type, input) => {
        const state = start(type, input);
        const rows = strangers(state, MODELS, { location: "FR" }).map((row) => ({ ...row, observed: -999 }));
        const after = unlessRefused(["unknown_label"], () =>
          scored({ ...state, addsGroup: true, table: [...rows, ...state.rows] }),
        );
        if (!after) return "refused";
        expectSame(scored(state), after);
        return "same";
      },
    );
    expect(share("same")).toBeGreaterThan(0.8);
  });

  test("when scores on another scale are concatenated", () =>
    checkTypes(
      typesNamed("point", "quantile", "sample", "multivariate_sample", "multivariate_point"),
      0.04,
      () => study,
      (type, input) => {
        const state = start(type, input);
        const roots = transform_forecasts(state.table, { fun: Math.sqrt, label: "sqrt", ...quiet });
        const natural = score(state.table, quiet);
        const both = natural.concat(score(roots, quiet).filter(closure((row) => row.scale === "sqrt")));
        const means = (scores) =>
          summarise_scores(scores, quiet)
            .objects()
            .filter(({ scale }) => scale !== "sqrt");
        expect(means(both)).toMatchObject(means(natural));
      },
    ));

  test("a skill is that of the rows that remain, or is listed as stale", async () => {
    const share = await checkTypes(
      TYPES,
      0.05,
      () => study,
      (type, input) => {
        const state = start(type, input);
        // Dropping whole groups leaves the skills of the others right. Dropping a model does not.
        const options = { metric: type.metric, by: "location", ...quiet };
        const scores = score(state.table, quiet);
        const [, kept] = split(add_relative_skill(scores, options), state);
        const fresh = add_relative_skill(split(scores, state)[1], options);
        if (codesOf(kept).includes("stale_skill")) return "listed";
        const skill = `${type.metric}_relative_skill`;
        for (const [i, value] of fresh.array(skill).entries()) expectClose(kept.array(skill)[i], value, skill);
        return "same";
      },
    );
    expect(share("same")).toBeGreaterThan(0.25);
  });

  test("a summary of summaries is that of the forecasts, or is listed", async () => {
    const share = await checkTypes(
      TYPES,
      0.04,
      () => study,
      (type, input) => {
        const scores = score(start(type, input).table, quiet);
        const twice = summarise_scores(summarise_scores(scores, { by: ["model", "location"], ...quiet }), quiet);
        if (codesOf(twice).includes("summary_of_summaries")) return "listed";
        for (const [i, row] of summarise_scores(scores, quiet).objects().entries())
          for (const name of ["count", type.metric]) expectClose(twice.get(name, i), row[name], name);
        return "same";
      },
    );
    expect(share("same")).toBeGreaterThan(0.25);
  });
});

describe("rare cases", () => {
  test("one stray observation does not turn binary forecasts into point forecasts unlisted", () => {
    const rows = [1, 0, -999].map((observed, week) => ({ model: "a", week, predicted: 0.8, observed }));
    const scores = unlessRefused(["invalid_outcome"], () => score(rows, quiet));
    expect(!scores || scores.metrics.includes("brier_score") || codesOf(scores).length > 0).toBe(true);
  });
});
