import { SCORED_ON, type Schema } from "../schema/schema.js";
import type { Frame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { distinctKeys, encode } from "../table/keys.js";
import { counted, show } from "../wording.js";
import type { Problem } from "./problems.js";

/** Beyond this length, a list of thresholds or dimensions is shown by its size and a hash. */
const LONGEST = 60;

/** Two 32-bit multiplicative hashes of a text, in hex. */
function hashOf(text: string): string {
  let [first, second] = [0x811c9dc5, 0x9e3779b1];
  for (let i = 0; i < text.length; i++) {
    first = Math.imul(first ^ text.charCodeAt(i), 0x01000193);
    second = Math.imul(second ^ text.charCodeAt(i), 0x85ebca6b) ^ (second >>> 15);
  }
  return [first, second].map((hash) => (hash >>> 0).toString(16).padStart(8, "0")).join("");
}

/** A cell of the column `scored_on`, such as `thresholds 0, 10, 20`. */
export function scoredOnText(noun: "thresholds" | "dimensions", members: readonly unknown[]): string {
  const list = members.join(", ");
  return `${noun} ${list.length <= LONGEST ? list : `(${members.length}) ${hashOf(list)}`}`;
}

/** The problem of models that forecast one case on different thresholds or dimensions, if there are any. */
export function unlikeForecasts(frame: Frame, cases: readonly string[]): Problem[] {
  if (!frame.has(SCORED_ON)) return [];
  const { codes, values } = encode(frame.column(SCORED_ON));
  const { ids, first } = groupRows(frame.select(cases));
  const unlike = new Map<number, number>();
  for (let row = 0; row < ids.length; row++) if (codes[row] !== codes[first[ids[row]]]) unlike.set(ids[row], row);
  if (unlike.size === 0) return [];
  // The example is chosen by its text, so that the message does not depend on the order of rows.
  const [example] = [...unlike].map(([id, row]) => [values[codes[first[id]]], values[codes[row]]].sort()).sort();
  const noun = `${example[0]}`.startsWith("thresholds") ? "thresholds" : "dimensions";
  const message =
    `In ${counted(unlike.size, "case")}, models were scored on different ${noun}, such as ${show(example[0])} and ` +
    `${show(example[1])}. Such scores are not paired, and their means do not compare. Keep the ${noun} that all models have.`;
  return [{ code: `different_${noun}`, message }];
}

/** Moves the column `scored_on` into the schema if it has one value, as it mostly has, so that tables stay narrow. */
export function foldScoredOn(frame: Frame, schema: Schema): [Frame, Schema] {
  const values = frame.has(SCORED_ON) ? distinctKeys(frame.column(SCORED_ON)) : undefined;
  if (!values || values.length > 1) return [frame, schema];
  const implied = typeof values[0] === "string" ? { ...schema.implied, [SCORED_ON]: values[0] } : schema.implied;
  return [frame.drop([SCORED_ON]), { ...schema, implied }];
}
