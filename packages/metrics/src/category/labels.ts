import { describe, describeAll, mistake } from "../input/describe.js";
import type { Observations } from "../input/forecasts.js";
import { isContainer, isList } from "../input/list.js";

/** The name of a category. Labels are equal when their text is: 25 equals "25". */
export type Label = string | number | boolean;

function isMissing(label: unknown): boolean {
  return label === null || label === undefined || Number.isNaN(label);
}

/** Each label's position, under its text and under the label itself, so that most look-ups make no string. */
function labelPositions(rule: string, labels: unknown): Map<unknown, number> {
  if (!isList(labels) || labels.length === 0) {
    throw new TypeError(mistake(rule, "labels", labels, "Give an array with the label of each probability."));
  }
  const positions = new Map<unknown, number>();
  for (let i = 0; i < labels.length; i++) {
    const label = labels[i];
    if (isMissing(label) || isContainer(label)) {
      throw new TypeError(mistake(rule, `labels[${i}]`, label, "Give a string, a number or a boolean."));
    }
    if (positions.has(String(label)))
      throw new RangeError(`${rule}: labels has ${describe(label)} twice. List each label once.`);
    positions.set(String(label), i).set(label, i);
  }
  return positions;
}

/** The observed labels as positions in `labels`, with NaN for missing ones. */
export function readObservedLabels(rule: string, observed: unknown, labels: ArrayLike<Label>): Observations {
  const positions = labelPositions(rule, labels);
  const single = !isList(observed);
  const list = isList(observed) ? observed : [observed];
  const values = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) {
    const label = list[i];
    const position = isMissing(label) ? NaN : (positions.get(label) ?? positions.get(String(label)));
    if (position === undefined && label !== Infinity && label !== -Infinity) {
      const fix = `Give one of the labels ${describeAll(labels)}, or add it to them.`;
      throw new RangeError(mistake(rule, single ? "observed" : `observed[${i}]`, label, fix));
    }
    values[i] = position ?? NaN;
  }
  return { rule, values, single };
}
