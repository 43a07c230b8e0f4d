import { ForescoreError } from "../error.js";
import { choice, invalidOption, type Names, nameList } from "../options.js";
import type { Frame } from "../table/frame.js";
import { compareKeys, encode, keyText } from "../table/keys.js";
import { show, showList } from "../wording.js";
import type { Layout } from "./layout.js";
import { OUTPUT_NAMES, type OutputName } from "./output-names.js";

export interface SelectionOptions {
  readonly models?: Names;
  readonly targets?: Names;
  /** Any of `quantile`, `mean`, `median`, `pmf`, `cdf`, `sample`, `joint` and `distribution`. */
  readonly output_types?: OutputName | readonly OutputName[];
  /** The first and the last round, both included. */
  readonly from?: string | Date;
  readonly to?: string | Date;
}

/** Which of a hub's forecasts are wanted. */
export interface Selection {
  readonly models?: readonly string[];
  readonly targets?: readonly string[];
  readonly outputs: readonly OutputName[];
  readonly from?: string;
  readonly to?: string;
}

function roundOption(name: string, value: unknown): string | undefined {
  if (value === undefined) return undefined;
  const text = typeof value === "string" || value instanceof Date ? keyText(value) : null;
  // Rounds are compared as text, in which 2025-1-4 would come after 2025-09-06.
  if (text !== null && /^(\d{4}-\d\d(-\d\d(T.+)?)?|\w+)$/.test(text)) return text;
  throw invalidOption(name, value, 'a round, such as "2025-01-11"');
}

export function readSelection({ models, targets, output_types, from, to }: SelectionOptions): Selection {
  const outputs = output_types === undefined ? OUTPUT_NAMES : nameList("output_types", output_types);
  return {
    models: models === undefined ? undefined : nameList("models", models),
    targets: targets === undefined ? undefined : nameList("targets", targets),
    outputs: outputs.map((name) => choice("output_types", name as OutputName, OUTPUT_NAMES)),
    from: roundOption("from", from),
    to: roundOption("to", to),
  };
}

/** Whether a round is in the range. Whole numbers go by value, and a day as `to` takes in every time of that day. */
export function inRounds(round: string, { from, to }: Pick<Selection, "from" | "to">): boolean {
  const order = (bound: string): number => {
    if (/^\d+$/.test(round) && /^\d+$/.test(bound)) return Number(round) - Number(bound);
    return compareKeys(/^\d{4}/.test(bound) ? round.slice(0, bound.length) : round, bound);
  };
  return (from === undefined || order(from) >= 0) && (to === undefined || order(to) <= 0);
}

/** The rows whose key in one column passes a test. */
export function keepKeys(frame: Frame, name: string, keep: (key: string) => boolean): Frame {
  const { codes, values } = encode(frame.column(name, "The selection needs it."));
  const kept = values.map((value) => value !== null && keep(keyText(value) as string));
  return frame.filter((row) => kept[codes[row]]);
}

/** A long table's rows of the selected models, targets and rounds. Where targets are selected, all that it has go to `seen`. */
export function selectRows(long: Frame, selection: Selection, { target, time }: Layout, seen: string[]): Frame {
  const { models, targets, from, to } = selection;
  let frame = long;
  if (targets) {
    seen.push(...encode(frame.column(target, "The selection needs it.")).values.map((value) => keyText(value) ?? ""));
    frame = keepKeys(frame, target, (key) => targets.includes(key));
  }
  if (models) frame = keepKeys(frame, "model_id", (key) => models.includes(key));
  if ((from ?? to) === undefined) return frame;
  return keepKeys(frame, time ?? "reference_date", (key) => inRounds(key, selection));
}

/** Refuses a name that selects nothing: a misspelt one would otherwise leave a model out in silence. */
export function requireKnown(what: string, wanted: readonly string[] | undefined, known: Iterable<unknown>): void {
  const texts = [...new Set(Array.from(known, keyText))].filter((text) => text !== null).sort();
  const unknown = wanted?.find((name) => !texts.includes(name));
  if (unknown === undefined) return;
  throw new ForescoreError(
    `unknown_${what}`,
    `There is no ${what} ${show(unknown)}. Choose from ${showList(texts, 100)}.`,
  );
}
