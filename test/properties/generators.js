import fc from "fast-check";
import { forecastRows } from "./forecast-types.js";

export const arrayOf = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });

/** Every combination of some columns' values, as rows. */
export const grid = (columns) =>
  Object.entries(columns).reduce(
    (rows, [name, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  );

export const without = (row, ...names) =>
  Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));

/** A miss whose score is above 0 and finite. */
export const ordinaryMiss = fc.integer({ min: 1, max: 8 });

export const LOCATIONS = ["US", "06", "36"];
export const DATES = ["2024-01-06", "2024-01-13", "2024-01-20"];

/**
 * Two to six cases, each with its keys and its outcome `y`. Many outcomes are 0 or 1, so that a part of a table of numbers may
 * look binary. The first is above 1, so that the whole does not.
 */
export const cases = fc
  .tuple(fc.integer({ min: 2, max: 3 }), fc.integer({ min: 1, max: 2 }), arrayOf(fc.constantFrom(0, 1, 0, 1, 5, 42), 6))
  .map(([locations, dates, outcomes]) =>
    grid({ location: LOCATIONS.slice(0, locations), target_end_date: DATES.slice(0, dates) }).map((keys, i) => ({
      keys,
      y: outcomes[i] + (i === 0 ? 2 : 0),
    })),
  );

/** The forecasts of several models, from an object of model to its miss in each case. null leaves a case out. */
export const tableRows = (type, cases, missesByModel) =>
  Object.entries(missesByModel).flatMap(([model, misses]) =>
    cases.flatMap(({ keys, y }, i) => (misses[i] === null ? [] : forecastRows(type, { model, ...keys }, y, misses[i]))),
  );

/** Numbers that drive a change's choices, such as where to split a table. They shrink towards the first choice. */
export const dice = arrayOf(fc.nat(59), 12);

export const pick = (choices, die) => choices[die % choices.length];

export const shuffle = (items, dice) =>
  items
    .map((item, i) => [pick(dice, i) * 60 + pick(dice, Math.floor(i / dice.length)), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
