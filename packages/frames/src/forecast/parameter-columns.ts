import { ForescoreError } from "../error.js";
import { invalidOption } from "../options.js";
import type { FamilyName } from "../schema/family-names.js";
import { constant, DictionaryColumn } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { encode, keyText } from "../table/keys.js";
import { numberColumn } from "../table/numbers.js";
import { sequence } from "../table/sequences.js";

export interface ParameterOptions {
  /** Distribution: the family of every forecast, or the column that names each one's. */
  readonly family?: FamilyName;
  /** Distribution, with a row a forecast: the column of each parameter, as in `{ mean: "mu", sd: "sigma" }`. */
  readonly parameters?: Readonly<Record<string, string>>;
}

function refuseTaken(frame: Frame, name: string, option: string): void {
  if (!frame.has(name)) return;
  throw new ForescoreError(
    "name_clash",
    `The option "${option}" makes a column "${name}", and there is one already. Drop or rename that column first.`,
  );
}

function withFamily(frame: Frame, family: string): Frame {
  if (typeof family !== "string") throw invalidOption("family", family, "the name of a family or of a column");
  if (family === "family") return frame;
  refuseTaken(frame, "family", "family");
  if (!frame.has(family)) return frame.assign([["family", constant(family, frame.length)]]);
  return frame.rename(new Map([[family, "family"]]));
}

/** A table with a column for each parameter, as one with a row for each. */
export function rowPerParameter(frame: Frame, parameters: Readonly<Record<string, string>>): Frame {
  const entries =
    typeof parameters === "object" && parameters !== null && !Array.isArray(parameters)
      ? Object.entries(parameters)
      : [];
  if (entries.length === 0 || entries.some(([, column]) => typeof column !== "string")) {
    throw invalidOption(
      "parameters",
      parameters,
      'an object from each parameter to its column, such as { mean: "mu", sd: "sigma" }',
    );
  }
  for (const [, column] of entries) frame.column(column, 'Correct the option "parameters".');
  const values = entries.map(([, column]) => numberColumn(frame, column));
  const others = frame.select(frame.names.filter((name) => !entries.some(([, column]) => column === name)));
  for (const name of ["parameter", "predicted"]) refuseTaken(others, name, "parameters");
  const cells = sequence(frame.length * entries.length);
  const rows = cells.map((cell) => Math.floor(cell / entries.length));
  const which = cells.map((cell) => cell % entries.length);
  return others.take(rows).assign([
    [
      "parameter",
      new DictionaryColumn(
        which,
        entries.map(([name]) => name),
      ),
    ],
    ["predicted", Float64Array.from(cells, (cell) => values[which[cell]][rows[cell]])],
  ]);
}

/** Whether a family is EFI's name for draws, whose `parameter` is the member's label. */
export function isEnsemble(family: unknown): boolean {
  return /^(ensemble|sample)$/i.test(keyText(family) ?? "");
}

/** Brings forecasts of distributions to one form, with the columns `family` and `parameter`. Others pass as they are. */
export function withParameterRows(given: Frame, { family, parameters }: ParameterOptions): Frame {
  const frame = family === undefined ? given : withFamily(given, family);
  if (parameters !== undefined) {
    frame.column("family", 'Name the family, or its column, with the option "family".');
    return rowPerParameter(frame, parameters);
  }
  if (family !== undefined && !frame.has("parameter") && !frame.has("predicted")) {
    frame.column("parameter", 'For a row a forecast, name the parameters\' columns with the option "parameters".');
  }
  if (!frame.has("family") || !frame.has("parameter") || frame.has("sample_id")) return frame;
  const families = encode(frame.column("family")).values.filter((name) => name !== null);
  if (families.length === 0 || !families.every(isEnsemble)) return frame;
  return frame.drop(["family"]).rename(new Map([["parameter", "sample_id"]]));
}
