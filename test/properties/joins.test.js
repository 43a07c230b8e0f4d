import { writeFileSync } from "node:fs";
import { join_observations, score } from "@forescore/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { expectClose } from "#support/close";
import { errorOf, quiet } from "#support/forecasts";
import { checkTypes, codesOf, csvOf, printedCodes, problemsOf, unlessRefused } from "./checks.js";
import { flagsOf, forecastRows, optionsOf, TYPES, typesNamed } from "./forecast-types.js";
import { arrayOf, DATES, dice, grid, LOCATIONS, pick, shuffle, without } from "./generators.js";

/** For each key: the ways to write its values, the names that join with it by themselves, and names that do not. */
const KEYS = {
  target_end_date: {
    codings: [DATES, [20240106, 20240113, 20240120]],
    known: ["date", "truth_date", "week_ending", "Target End Date"],
    unknown: ["day", "period", "reported_for"],
  },
  location: { codings: [LOCATIONS, [6, 36, 48]], known: ["geo_value", "Location"], unknown: ["place", "fips"] },
  target: { codings: [["cases", "deaths", "rate"]], known: ["Target"], unknown: ["signal", "outcome"] },
  age_group: {
    codings: [
      ["0-17", "18-64", "65+"],
      [0, 18, 65],
    ],
    known: ["Age Group"],
    unknown: ["age", "stratum"],
  },
};

/** Ways to write three versions, oldest first. As text, 9 would sort after 10. */
const VERSIONS = [
  ["2024-02-01", "2024-02-08", "2024-02-15"],
  [8, 9, 10],
];

/** Columns that say when a forecast was made. Each round forecasts the same cases, and so shares their observations. */
const ROUNDS = [
  {},
  { forecast_date: ["2023-12-23", "2023-12-30"] },
  { date: ["2023-12-30"] },
  { scenario: ["low", "high"] },
];

/**
 * Forecasts for every combination of one to three keys, and the observations of most. The first key is the one that a test
 * changes. It has a further value that only the observations may have.
 */
const study = fc.record({
  keys: fc.shuffledSubarray(Object.keys(KEYS), { minLength: 1, maxLength: 3 }),
  sizes: arrayOf(fc.constantFrom(2, 2, 1), 3),
  codings: arrayOf(fc.nat(1), 3),
  round: fc.constantFrom(...ROUNDS),
  versions: fc.option(fc.constantFrom(...VERSIONS), { freq: 2 }),
  missing: fc.uniqueArray(fc.nat(11), { maxLength: 4 }),
  dice,
});

function build(type, { keys, sizes, codings, round, versions, missing, dice }) {
  const values = keys.map((name, k) => pick(KEYS[name].codings, codings[k]).slice(0, sizes[k] + (k === 0 ? 1 : 0)));
  const all = grid(Object.fromEntries(keys.map((name, k) => [name, values[k]]))).map((own, i) => ({
    keys: own,
    // No two cases have one `y`, so an observation shows whose it is, as far as the type has that many outcomes.
    y: 2 + 5 * i,
    isForecast: own[keys[0]] !== values[0].at(-1),
    isObserved: !missing.includes(i),
    latest: pick(dice, i) % 3,
  }));
  if (!all.some(({ isForecast, isObserved }) => isForecast && isObserved)) all[0].isObserved = true;
  const attempts = grid({ model: ["a"], ...(round.date && !keys.includes("target_end_date") ? {} : round) });
  const truthRows = ({ keys, y, latest }) =>
    (versions?.slice(0, latest + 1) ?? [undefined]).flatMap((as_of, k) =>
      type
        .outcomes(versions ? y + latest - k : y)
        .map(({ observed, ...dimension }) => ({ ...keys, ...dimension, ...(versions && { as_of }), value: observed })),
    );
  return {
    key: keys[0],
    forecastValues: values[0].slice(0, -1),
    hasVersions: versions !== null,
    dice,
    observed: all.filter(({ isObserved }) => isObserved),
    truthOf: (cases) => shuffle(cases.flatMap(truthRows), dice),
    /** The forecasts with their own observations, of which those that are not `known` are missing. */
    rightRows: (known) =>
      all
        .filter(({ isForecast }) => isForecast)
        .flatMap((own, i) =>
          attempts
            .flatMap((attempt) => forecastRows(type, { ...attempt, ...own.keys }, own.y, 1 + (i % 8)))
            .map((row) => (known.includes(own) ? row : { ...row, observed: null })),
        ),
  };
}

/** Each change gives the table of observations, and the forecasts' rows as a right join would leave them. */
const unchanged = ({ observed, truthOf, rightRows }) => ({ truth: truthOf(observed), right: rightRows(observed) });

const renamed = (kind) => (built) => {
  const { key, dice } = built;
  const { truth, right } = unchanged(built);
  const name = pick(KEYS[key][kind], dice[0]);
  return { truth: truth.map((row) => ({ [name]: row[key], ...without(row, key) })), right, by: { [key]: name } };
};

/** The observations call the key by a name that does not join by itself. */
function renamedFreely(built) {
  const { key, forecastValues, observed, hasVersions } = built;
  const others = (own) => JSON.stringify(without(own.keys, key));
  const strays = forecastValues.length > 1 ? [] : observed.filter(({ isForecast }) => !isForecast);
  const ownOf = (stray) => observed.find((own) => own.isForecast && others(own) === others(stray));
  // These are the known faults below. Both need forecasts of a single value of the key, and observations of another value too.
  const isNewerNumber = (stray) =>
    hasVersions && typeof stray.keys[key] === "number" && stray.latest > ownOf(stray)?.latest;
  fc.pre(!strays.some((stray) => !ownOf(stray) || isNewerNumber(stray)));
  return renamed("unknown")(built);
}

/** The observations lose the key. They are of one of the values that are forecast, or of all of them. */
function dropped({ key, dice, observed, truthOf, rightRows }) {
  const candidates = observed.filter(({ isForecast }) => isForecast);
  const only = dice[0] % 2 ? pick(candidates, dice[1]).keys[key] : undefined;
  const kept = candidates.filter(({ keys }) => only === undefined || keys[key] === only);
  return { truth: truthOf(kept).map((row) => without(row, key)), right: rightRows(kept) };
}

/** Keys that only the observations have. The forecasts are of the first value. */
const FINER_KEYS = [
  ["sex", "all", "female"],
  ["method", "final", "rapid"],
  ["depth", 0, 5],
];

/** The observations gain a key. Some cases have a second row, of another value of that key and with versions of its own. */
function added({ dice, hasVersions, observed, truthOf, rightRows }) {
  const [name, own, other] = pick(FINER_KEYS, dice[0]);
  const others = observed
    .filter((_, i) => dice[1] % 2 && pick(dice, i + 2) % 2)
    .map((one) => ({ ...one, y: one.y + 1, latest: (one.latest + dice[2]) % 3 }));
  const withKey = (cases, value) => truthOf(cases).map((row) => ({ ...row, [name]: value }));
  const truth = [...withKey(others, other), ...withKey(observed, own)];
  // The first known fault below: a key of numbers is not noticed where its values have different latest versions.
  fc.pre(!(typeof own === "number" && hasVersions && others.length > 0 && dice[2] % 3 > 0));
  return { truth, right: rightRows(observed) };
}

const forecastsOf = (right) => right.map((row) => without(row, "observed"));

/** Expects the scores of the forecasts that have an observation, and no others. */
function expectRightScores(type, rows, right) {
  const known = right.filter(({ observed }) => observed !== null);
  const scores = score(known, optionsOf(type));
  const keys = scores.columnNames().filter((name) => !scores.metrics.includes(name));
  const byKeys = (own) => new Map(own.map((row) => [keys.map((name) => row[name]).join(" "), row[type.metric]]));
  const [actual, expected] = [byKeys(rows), byKeys(scores.objects())];
  expect([...actual.keys()].sort()).toEqual([...expected.keys()].sort());
  for (const [label, value] of expected) expectClose(actual.get(label), value, label);
}

function expectRight(type, joined, right) {
  expect(Array.from(joined.array("observed"))).toEqual(right.map(({ observed }) => observed));
  expectRightScores(type, score(joined, optionsOf(type)).objects(), right);
}

const REFUSALS = ["unpaired_key", "conflicting_observations", "no_shared_columns"];
const WARNINGS = ["shared_observation", "ambiguous_target"];

/** Expects a right join, a refusal, or a problem that names the changed key and is still listed with the scores. */
function verdictOf(type, { truth, right }, key) {
  const joined = unlessRefused(REFUSALS, () => join_observations(forecastsOf(right), truth, quiet));
  if (!joined) return "refused";
  const warning = problemsOf(joined).find(
    ({ problem, message }) => WARNINGS.includes(problem) && message.includes(`"${key}"`),
  );
  if (warning) {
    expect(codesOf(score(joined, optionsOf(type)))).toContain(warning.problem);
    return "listed";
  }
  expectRight(type, joined, right);
  return "right";
}

describe("each forecast gets its own observation, or none if there is none", () => {
  test.each([
    ["when the keys agree", unchanged],
    ["when a key has another well-known name", renamed("known")],
    ["when a key has any name, and the option pairs it", renamed("unknown"), true],
  ])("%s", (_, change, paired = false) =>
    checkTypes(
      TYPES,
      0.08,
      () => study,
      (type, input) => {
        const { truth, right, by } = change(build(type, input));
        const joined = join_observations(forecastsOf(right), truth, { ...(paired && { by }), ...quiet });
        expectRight(type, joined, right);
        expect(codesOf(joined).filter((code) => WARNINGS.includes(code))).toEqual([]);
      },
    ),
  );
});

const CHANGES = { "renames a key": renamedFreely, "drops a key": dropped, "adds a key": added };

describe("each forecast gets its own observation or none, or the call says why", () => {
  // A name that is not known can seldom be joined, so the next test follows up those refusals.
  test.each([
    ["renames a key", "refused", 0.5],
    ["drops a key", "right", 0.1],
    ["adds a key", "right", 0.4],
  ])("when the truth %s", async (name, verdict, least) => {
    const share = await checkTypes(
      TYPES,
      0.2,
      () => study,
      (type, input) => {
        const built = build(type, input);
        return verdictOf(type, CHANGES[name](built), built.key);
      },
    );
    expect(share(verdict)).toBeGreaterThan(least);
  });

  test("and the pair of columns that a refusal advises gives the right join", async () => {
    const share = await checkTypes(
      TYPES,
      0.08,
      () => study,
      (type, input) => {
        const { truth, right } = renamed("unknown")(build(type, input));
        const join = (by) => join_observations(forecastsOf(right), truth, { by, ...quiet });
        if (unlessRefused(REFUSALS, join)) return "joined";
        const [, advice] = /If they say the same, give "(.+?)"/.exec(errorOf(join).message) ?? [];
        if (!advice) return "no advice";
        expectRight(type, join(advice), right);
        return "advised";
      },
    );
    expect(share("advised")).toBeGreaterThan(0.15);
  });

  test("on the command line", async () => {
    const path = scratch();
    const changes = { "is unchanged": unchanged, "has a well-known name": renamed("known"), ...CHANGES };
    const inputs = fc.tuple(study, fc.constantFrom(...Object.keys(changes)));
    const share = await checkTypes(
      TYPES,
      0.05,
      () => inputs,
      async (type, [input, name]) => {
        const { truth, right } = changes[name](build(type, input));
        writeFileSync(path("truth.csv"), csvOf(truth));
        const args = ["score", "-", "--truth", path("truth.csv"), "--each", "--format", "json", ...flagsOf(type)];
        const { status, stdout, stderr } = await forescore(args, csvOf(forecastsOf(right)));
        if (name in CHANGES) {
          if (status !== 0 && /wrong observations|two observations|share no key/.test(stderr.replace(/\s+/g, " ")))
            return "refused";
          if (printedCodes(stderr).some((code) => WARNINGS.includes(code))) return "listed";
        }
        expect(status, stderr).toBe(0);
        expectRightScores(type, JSON.parse(stdout), right);
        return "right";
      },
    );
    expect(share("right")).toBeGreaterThan(0.3);
  });
});

describe("rare cases", () => {
  const [point] = typesNamed("point");

  test("a newer version at another depth does not replace an observation", () => {
    const right = [{ model: "a", location: "US", predicted: 3, observed: 2 }];
    const truth = [
      { location: "US", depth: 0, as_of: "2024-02-01", value: 2 },
      { location: "US", depth: 5, as_of: "2024-02-08", value: 9 },
    ];
    verdictOf(point, { truth, right }, "depth");
  });

  test("a forecast does not get another age group's observation where its own is missing", () => {
    const right = [
      { model: "a", location: "US", age_group: "0-17", predicted: 3, observed: 2 },
      { model: "a", location: "06", age_group: "0-17", predicted: 3, observed: null },
    ];
    const truth = [
      { location: "US", age: "0-17", value: 2 },
      { location: "06", age: "18-64", value: 9 },
    ];
    verdictOf(point, { truth, right }, "age_group");
  });
});
