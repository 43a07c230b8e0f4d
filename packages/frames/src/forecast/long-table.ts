import { ForescoreError } from "../error.js";
import type { ForecastTypeName } from "../schema/settings.js";
import { DictionaryColumn, mapKeys } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { codesEnd, members, partition } from "../table/groups.js";
import { coded, encode, keyText } from "../table/keys.js";
import { matchNames } from "../table/names.js";
import { sequence } from "../table/sequences.js";
import { showList } from "../wording.js";
import type { Role } from "./roles.js";

/** The columns that hubverse's long tables have besides their keys. Every hub layout is brought to this form. */
export const LONG_COLUMNS = ["output_type", "output_type_id", "value"];

/** For each output type: the forecast type that it becomes, and the role of its `output_type_id`. */
export const OUTPUT_TYPES = {
  quantile: { type: "quantile", id: "quantile_level" },
  mean: { type: "point" },
  median: { type: "point" },
  pmf: { type: "nominal", id: "predicted_label" },
  cdf: { type: "cdf", id: "threshold" },
  sample: { type: "sample", id: "sample_id" },
  distribution: { type: "distribution", id: "parameter" },
} as const satisfies Record<string, { type: ForecastTypeName; id?: Role }>;

export type OutputType = keyof typeof OUTPUT_TYPES;

export function isOutputType(name: string | null): name is OutputType {
  return name !== null && Object.hasOwn(OUTPUT_TYPES, name);
}

/** The frame with its long columns named exactly, if it is a long table. */
export function asLongTable(frame: Frame): Frame | undefined {
  const named = matchNames(frame, LONG_COLUMNS);
  return LONG_COLUMNS.every((name) => named.has(name)) && !named.has("predicted") ? named : undefined;
}

/** The rows of each value of `output_type`, in lower case. */
export function rowsByOutputType(frame: Frame): Map<string | null, Int32Array> {
  const given = coded(frame.column("output_type"));
  const lowered = given.values.map((value) => keyText(value)?.toLowerCase() ?? null);
  if (frame.length > 0 && (lowered.length === 1 || codesEnd(given.codes, 0, frame.length) === frame.length))
    return new Map([[lowered[given.codes[0]], sequence(frame.length)]]);
  const spelt = new DictionaryColumn(given.codes, lowered);
  const { codes, values } = new Set(lowered).size === lowered.length ? spelt : encode(spelt);
  const rows = partition(codes, values.length);
  const byType = values.map((type, code) => [type as string | null, members(rows, code)] as const);
  return new Map(byType.filter(([, own]) => own.length > 0).sort(([, a], [, b]) => a[0] - b[0]));
}

/** Levels share their column with labels, so the reader keeps them as text, with any decimal comma or percent sign. */
function plainLevel(level: unknown): unknown {
  if (typeof level !== "string" || !(level.charCodeAt(0) <= 0x39)) return level;
  if (level.startsWith("0.") && !Number.isNaN(Number(level))) return Number(level);
  const match = /^(\d+)(?:[.,](\d+))?\s*(%?)$/.exec(level);
  return match ? Number(`${match[1]}.${match[2] ?? 0}${match[3] ? "e-2" : ""}`) : level;
}

/** Rows of one output type, with their columns named for their roles. */
export function withRoles(frame: Frame, output: OutputType): Frame {
  const { id } = OUTPUT_TYPES[output] as { id?: Role };
  const ids = output === "quantile" ? mapKeys(coded(frame.column("output_type_id")), plainLevel) : undefined;
  return frame.withColumns(
    [...(ids ? frame.assign([["output_type_id", ids]]) : frame).columns]
      .filter(([name]) => name !== "output_type" && (id || name !== "output_type_id"))
      .map(([name, column]) => [
        name === "value" ? "predicted" : name === "output_type_id" ? (id as Role) : name,
        column,
      ]),
  );
}

/** A long table's rows of one output type as a table of forecasts, and that type. They are those of `wanted`, or else of its only output type. */
export function pickOutputType(frame: Frame, wanted?: OutputType): [Frame, OutputType] {
  const byType = rowsByOutputType(frame);
  const [only] = byType.keys();
  const output = wanted ?? (byType.size === 1 ? only : null);
  const rows = byType.get(output);
  if (rows && isOutputType(output)) return [withRoles(frame.take(rows), output), output];
  throw new ForescoreError(
    "output_types",
    `The table has the output types ${showList([...byType.keys()])}, and a table of forecasts has one of ` +
      `${showList(Object.keys(OUTPUT_TYPES))}. Choose one that it has with the option "output_type".`,
  );
}
