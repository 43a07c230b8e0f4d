import { ForescoreError, showPlace } from "../error.js";
import { OUTPUT_TYPES, type OutputType, rowsByOutputType } from "../forecast/long-table.js";
import { type Column, DictionaryColumn, isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { type Groups, groupRows } from "../table/groups.js";
import { encode, keysAt, keyText } from "../table/keys.js";
import { matchNames } from "../table/names.js";
import { cellNumber, notANumber } from "../table/numbers.js";
import { show, showKeys, showList } from "../wording.js";
import { KeyNumbering, type Keys } from "./key-index.js";

export interface ObservationOptions {
  /** The column that holds the observations, if it has none of the usual names. */
  readonly observed?: string;
  /** In a table with a column `as_of`: use what was known on this date. By default, the latest versions. */
  readonly as_of?: string;
}

const OBSERVED_NAMES = ["observed", "true_value", "oracle_value", "observation", "value"];
const NEVER_KEYS = ["predicted", "prediction", ...OBSERVED_NAMES, "as_of", "output_type", "output_type_id"];
/** What forecasts call the date that a table of observations may call just `date`. */
const TARGET_DATES = ["target_end_date", "target_date", "datetime"];
/** These output types share one observed value, so one's oracle rows serve for another. */
const VALUE_TYPES = ["quantile", "median", "mean", "sample"];

/** What an oracle says of a cdf target: each threshold, and whether the observation is at or below it. */
type Indicators = [threshold: string, reached: boolean][];

type Index = Map<Keys[number], unknown>;

/** Two different observations for one key, which is an error only if a forecast has that key. */
class Conflict {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

/** The label that stands for an observation above every one of a cdf's ordered labels. */
export const ABOVE_ALL = "(above all)";

/**
 * A table of observations, to be looked up by forecasts' keys: a plain one, a time series with versions, or a hubverse
 * oracle. A missing key is a key like any other; a missing observation is no observation.
 */
export class Observations {
  readonly frame: Frame;
  private readonly observed: string;
  private readonly asOf: string | undefined;
  private readonly byType: Map<string | null, Int32Array> | undefined;
  private readonly indices = new Map<string, Index>();
  private readonly numberings = new Map<string, KeyNumbering>();

  /** `keys` are the forecasts' columns; the table's are matched to them, whatever their case or spacing. */
  constructor(table: Frame, keys: readonly string[], { observed, as_of }: ObservationOptions = {}) {
    const named = matchNames(table, [...keys, ...NEVER_KEYS, "date", ...(observed ? [observed] : [])]);
    const date = keys.includes("date") ? undefined : TARGET_DATES.find((name) => keys.includes(name));
    const renamed = (name: string): string => (name === "date" && date && !named.has(date) ? date : name);
    this.frame = named.withColumns([...named.columns].map(([name, column]) => [renamed(name), column]));
    this.observed = observed ?? OBSERVED_NAMES.find((name) => this.frame.has(name)) ?? "observed";
    this.frame.column(this.observed, 'Name the column of observations with the option "observed".');
    if (as_of !== undefined) this.frame.column("as_of", 'The option "as_of" needs observations with versions.');
    this.asOf = as_of;
    this.byType = this.frame.has("output_type") ? rowsByOutputType(this.frame) : undefined;
  }

  /** The key columns that these observations share with forecasts that have the columns `names`. */
  sharedKeys(names: readonly string[]): string[] {
    const by = this.frame.names.filter(
      (name) => names.includes(name) && name !== this.observed && !NEVER_KEYS.includes(name),
    );
    if (by.length > 0) return by;
    throw new ForescoreError(
      "no_shared_columns",
      `The forecasts (${showList(names)}) and the observations (${showList(this.frame.names)}) share no key column. Give the keys the same names in both.`,
    );
  }

  /**
   * Each row's observation, or null. `forecasts` is of one output type, with its columns named for their roles. `groups`
   * are any whose rows agree in the keys.
   */
  lookUp(
    forecasts: Frame,
    by: readonly string[],
    output: OutputType,
    groups: Groups = groupRows(forecasts.select(by)),
  ): Column {
    const { ids, first } = groups;
    const found = this.find(forecasts, by, output, first);
    // Rows with no level or draw may be of a binary forecast, whose observations can be labels.
    const numeric =
      ["mean", "median", "distribution"].includes(output) ||
      forecasts.has("quantile_level") ||
      forecasts.has("sample_id");
    if (numeric) this.requireNumbers(found);
    if (output === "pmf") return new DictionaryColumn(ids, this.byType ? found : amongLabels(found, forecasts));
    if (output !== "cdf" || !this.byType) return new DictionaryColumn(ids, found);
    return cdfObservations(found, ids, forecasts.column(OUTPUT_TYPES.cdf.id));
  }

  private requireNumbers(found: readonly unknown[]): void {
    const bad = found.find((value) => cellNumber(value) === undefined);
    if (bad === undefined) return;
    const place = this.frame.place(Array.from(this.frame.column(this.observed)).indexOf(bad));
    throw new ForescoreError("not_numeric", showPlace(place) + notANumber(this.observed, bad));
  }

  /** What is known of the keys of a frame's rows, or of those given: a value, a label, a cdf's indicators, or null. */
  find(frame: Frame, by: readonly string[], output: OutputType, rows?: Int32Array): unknown[] {
    const numbering = this.numberings.get(JSON.stringify(by)) ?? new KeyNumbering(this.frame, by);
    this.numberings.set(JSON.stringify(by), numbering);
    const types = output === "pmf" ? ["pmf"] : [...new Set([output, ...VALUE_TYPES])];
    const indices = this.byType
      ? types.filter((type) => this.byType?.has(type)).map((type) => this.index(numbering, type))
      : [this.index(numbering)];
    const keys = numbering.keysOf(frame, rows);
    const results = new Array<unknown>(keys.length);
    for (let i = 0; i < keys.length; i++) {
      let found: unknown;
      for (let k = 0; found === undefined && k < indices.length; k++) found = indices[k].get(keys[i]);
      if (found instanceof Conflict) {
        const fix = "Keep one, or give the forecasts the column that tells them apart.";
        throw new ForescoreError("conflicting_observations", `${found.message} ${fix}`);
      }
      results[i] = found ?? null;
    }
    return results;
  }

  private index(numbering: KeyNumbering, type?: string): Index {
    const name = JSON.stringify([numbering.by, type]);
    let index = this.indices.get(name);
    if (!index) {
      const rows = type === undefined ? this.frame : this.frame.take(this.byType?.get(type) ?? []);
      index = this.buildIndex(this.latest(rows, numbering.by), numbering, type);
      this.indices.set(name, index);
    }
    return index;
  }

  /** For each key, the rows of its greatest `as_of` up to the date asked for. Targets may have different version dates. */
  private latest(frame: Frame, by: readonly string[]): Frame {
    if (!frame.has("as_of")) return frame;
    const { codes, values } = encode(frame.column("as_of"));
    const versions = values.map((value) => keyText(value) ?? "");
    if (versions.length === 1 && this.asOf === undefined) return frame;
    const known = versions.map((version) => this.asOf === undefined || version.slice(0, this.asOf.length) <= this.asOf);
    const { ids, count } = groupRows(frame.select(by));
    const best = new Int32Array(count).fill(-1);
    codes.forEach((code, row) => {
      if (known[code] && (best[ids[row]] < 0 || versions[code] > versions[best[ids[row]]])) best[ids[row]] = code;
    });
    return frame.filter((row) => codes[row] === best[ids[row]]);
  }

  private buildIndex(frame: Frame, numbering: KeyNumbering, type?: string): Index {
    const keys = frame.select(numbering.by);
    const numbers = numbering.keysOf(frame);
    const values = frame.column(this.observed);
    const idOf = (row: number): string | null => keyText(frame.column("output_type_id").at(row));
    const index: Index = new Map();
    for (let row = 0; row < frame.length; row++) {
      const cell = values.at(row);
      if (isMissing(cell) || (type === "pmf" && Number(cell) !== 1)) continue;
      const key = numbers[row];
      if (type === "cdf") {
        if (!index.has(key)) index.set(key, []);
        (index.get(key) as Indicators).push([idOf(row) ?? "", Number(cell) === 1]);
        continue;
      }
      const value = type === "pmf" ? idOf(row) : cell;
      const earlier = index.get(key);
      if (earlier === undefined) index.set(key, value);
      else if (!(earlier instanceof Conflict) && keyText(earlier) !== keyText(value)) {
        const values = `${show(earlier)} and ${show(value)}, for ${showKeys(keysAt(keys, row))}`;
        index.set(key, new Conflict(`${showPlace(frame.place(row))}There are two observations, ${values}.`));
      }
    }
    return index;
  }
}

/** A time series holds counts, from which a category does not follow. Text, or a number that is a label, is one. */
function amongLabels(found: readonly unknown[], forecasts: Frame): unknown[] {
  const labels = new Set(encode(forecasts.column(OUTPUT_TYPES.pmf.id)).values.map(keyText));
  return found.map((value) => (typeof value !== "number" || labels.has(keyText(value)) ? value : null));
}

/**
 * An oracle gives only 1{y <= threshold}. The lowest threshold that y is at or below has the same indicators, so it
 * stands for y, unless a forecast has a threshold in the interval that y is known to lie in.
 */
function cdfObservations(found: readonly unknown[], ids: Int32Array, thresholds: Column): Column {
  const bounds = found.map((entry) => {
    if (!Array.isArray(entry)) return { value: entry };
    const indicators = entry as Indicators;
    const numbers = indicators.map(([threshold]) => cellNumber(threshold) ?? Number.NaN);
    if (numbers.some(Number.isNaN)) {
      return {
        value:
          indicators
            .filter(([, reached]) => reached)
            .map(([label]) => label)
            .sort()[0] ?? ABOVE_ALL,
      };
    }
    const above = Math.max(...numbers.filter((_, i) => !indicators[i][1]));
    const atMost = Math.min(...numbers.filter((_, i) => indicators[i][1]));
    return { value: Number.isFinite(atMost) ? atMost : above + Math.max(1, Math.abs(above)), above, atMost };
  });
  const values = bounds.map(({ value }) => value);
  ids.forEach((id, row) => {
    const { above = Number.NaN, atMost = Number.NaN } = bounds[id];
    const threshold = cellNumber(thresholds.at(row)) ?? Number.NaN;
    if (threshold > above && threshold < atMost) values[id] = null;
  });
  return new DictionaryColumn(ids, values);
}
