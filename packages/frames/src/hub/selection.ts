import { ForescoreError } from "../error.js";
import { choice, type Names, nameList } from "../options.js";
import { type KeyRoles, ROUND_COLUMNS } from "../schema/key-roles.js";
import type { RowFilterOptions } from "../select/row-filter.js";
import type { Frame, TableLike } from "../table/frame.js";
import { encode, keyText } from "../table/keys.js";
import { compareWithBound, timeOption } from "../table/time.js";
import { show, showList } from "../wording.js";
import { OUTPUT_NAMES, type OutputName } from "./output-names.js";

export interface SelectionOptions extends Pick<RowFilterOptions, "where" | "last"> {
  /** A file or a table of the forecasts to leave out, by any of their keys. An empty cell matches anything. */
  readonly exclude?: string | readonly string[] | TableLike;
  /** The models to keep; by default all. An unknown name is an error. */
  readonly models?: Names;
  /** The targets to keep; by default all. An unknown name is an error. */
  readonly targets?: Names;
  /** Any of `quantile`, `mean`, `median`, `pmf`, `cdf`, `sample`, `joint`, `composition` and `distribution`. */
  readonly output_types?: OutputName | readonly OutputName[];
  /** The first round to keep. */
  readonly from?: string | Date;
  /** The last round to keep. */
  readonly to?: string | Date;
}

/** Which forecasts or scores are wanted. */
export interface Selection {
  readonly models?: readonly string[];
  readonly targets?: readonly string[];
  readonly outputs: readonly OutputName[];
  readonly from?: string;
  readonly to?: string;
}

export function readSelection({ models, targets, output_types, from, to }: SelectionOptions): Selection {
  const outputs = output_types === undefined ? OUTPUT_NAMES : nameList("output_types", output_types);
  return {
    models: models === undefined ? undefined : nameList("models", models),
    targets: targets === undefined ? undefined : nameList("targets", targets),
    outputs: outputs.map((name) => choice("output_types", name as OutputName, OUTPUT_NAMES)),
    from: timeOption("from", from),
    to: timeOption("to", to),
  };
}

/** Whether a round is in the range. A day as `to` takes in every time of that day. */
export function inRounds(round: string, { from, to }: Pick<Selection, "from" | "to">): boolean {
  return (
    (from === undefined || compareWithBound(round, from) >= 0) && (to === undefined || compareWithBound(round, to) <= 0)
  );
}

/** The rows whose key in one column passes a test. */
export function keepKeys(frame: Frame, name: string, keep: (key: string) => boolean): Frame {
  const { codes, values } = encode(frame.column(name, "The selection needs it."));
  const kept = values.map((value) => value !== null && keep(keyText(value) as string));
  return frame.filter((row) => kept[codes[row]]);
}

/** The models and targets that tables had before a selection. They are gathered only where those are selected. */
export interface SeenNames {
  readonly models: string[];
  readonly targets: string[];
}

/** The rows of the selected models, targets and rounds, in a table of forecasts or of scores. */
export function selectRows(all: Frame, selection: Selection, roles: KeyRoles, seen: SeenNames): Frame {
  let frame = all;
  for (const [kind, name] of [
    ["models", roles.model ?? "model"],
    ["targets", roles.targets[0] ?? "target"],
  ] as const) {
    const wanted = selection[kind];
    if (!wanted) continue;
    for (const value of encode(all.column(name, `The option "${kind}" needs it.`)).values)
      seen[kind].push(keyText(value) ?? "");
    frame = keepKeys(frame, name, (key) => wanted.includes(key));
  }
  if ((selection.from ?? selection.to) === undefined) return frame;
  return keepKeys(frame, roles.round ?? ROUND_COLUMNS[0], (key) => inRounds(key, selection));
}

/** Refuses a name that selects nothing: a misspelt one would otherwise leave a model out in silence. */
export function requireKnown(
  what: "baseline" | "member" | "model" | "target",
  wanted: readonly string[] | undefined,
  known: Iterable<unknown>,
): void {
  const texts = [...new Set(Array.from(known, keyText))].filter((text) => text !== null).sort();
  const unknown = wanted?.find((name) => !texts.includes(name));
  if (unknown === undefined) return;
  throw new ForescoreError(
    `unknown_${what}`,
    `There is no ${what} ${show(unknown)}. Choose from ${showList(texts, 100)}.`,
  );
}

/** Refuses a selected model or target that none of the tables had. */
export function requireSeen(
  { models, targets }: Pick<Selection, "models" | "targets">,
  seen: readonly SeenNames[],
): void {
  requireKnown(
    "model",
    models,
    seen.flatMap((names) => names.models),
  );
  requireKnown(
    "target",
    targets,
    seen.flatMap((names) => names.targets),
  );
}
