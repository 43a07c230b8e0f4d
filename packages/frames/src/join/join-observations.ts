import { ForescoreError } from "../error.js";
import { ROLES } from "../forecast/roles.js";
import { checkOptions, type Names, nameList } from "../options.js";
import { annotate, annotationsOf, ResultTable } from "../result/result-table.js";
import { type Column, DictionaryColumn, isMissing } from "../table/column.js";
import { type Frame, type TableLike, toFrame } from "../table/frame.js";
import { groupRows } from "../table/groups.js";
import { keysAt, keyText, rowKey } from "../table/keys.js";
import { showPlace } from "../table/source.js";
import { show, showKeys, showList } from "../wording.js";

export interface JoinOptions {
  /** The key columns. By default, those that both tables have. */
  readonly by?: Names;
  /** The column of `observations` that holds them, if it has none of the usual names. */
  readonly observed?: string;
}

const OBSERVED_NAMES = ["observed", "true_value", "oracle_value", "observation", "value"];
const NEVER_KEYS = [...ROLES, ...OBSERVED_NAMES, "as_of", "output_type", "output_type_id"];

/** Observations by their keys. A missing key is a key like any other; a missing observation is no observation. */
export class ObservationIndex {
  readonly by: readonly string[];
  private readonly values: Column;
  private readonly rows = new Map<string, number>();

  constructor(observations: Frame, by: readonly string[], observed: string) {
    this.by = by;
    this.values = observations.column(observed, 'Name the column of observations with the option "observed".');
    const keys = observations.select(by);
    const columns = [...keys.columns.values()];
    for (let row = 0; row < observations.length; row++) {
      const value = this.values.at(row);
      if (isMissing(value)) continue;
      const key = rowKey(columns, row);
      const earlier = this.values.at(this.rows.get(key) ?? row);
      if (keyText(earlier) !== keyText(value)) {
        throw new ForescoreError(
          "conflicting_observations",
          `${showPlace(observations.place(row))}There are two observations, ${show(earlier)} and ${show(value)}, for ` +
            `${showKeys(keysAt(keys, row))}. Keep one, or join by the column that tells them apart too.`,
        );
      }
      this.rows.set(key, row);
    }
  }

  /** The observation for each row of `forecasts`, null where there is none. */
  lookUp(forecasts: Frame): DictionaryColumn {
    const keys = forecasts.select(this.by);
    const columns = [...keys.columns.values()];
    const { ids, first } = groupRows(keys);
    const values = Array.from(first, (row) => {
      const found = this.rows.get(rowKey(columns, row));
      return found === undefined ? null : this.values.at(found);
    });
    return new DictionaryColumn(ids, values);
  }
}

/**
 * Adds the column `observed` to a table of forecasts. Every row stays: one with no match has a missing observation, and
 * `as_forecast` then lists its forecast.
 */
export function join_observations(
  forecasts: TableLike,
  observations: TableLike,
  options: JoinOptions = {},
): ResultTable {
  checkOptions("join_observations", options, ["by", "observed"]);
  const [left, right] = [toFrame(forecasts), toFrame(observations)];
  if (left.has("observed") && !Array.from(left.column("observed")).every(isMissing)) {
    const message = 'The forecasts already have observations, in the column "observed". Drop that column first.';
    throw new ForescoreError("name_clash", message);
  }
  const observed = options.observed ?? OBSERVED_NAMES.find((name) => right.has(name)) ?? "observed";
  const shared = right.names.filter((name) => left.has(name) && name !== observed && !NEVER_KEYS.includes(name));
  const by = nameList("by", options.by ?? shared);
  if (by.length === 0) {
    throw new ForescoreError(
      "no_shared_columns",
      `The forecasts (${showList(left.names)}) and the observations (${showList(right.names)}) share no key column. ` +
        "Give the keys the same names in both.",
    );
  }
  const joined = left.assign([["observed", new ObservationIndex(right, by, observed).lookUp(left)]]);
  return annotate(new ResultTable(...joined.tableArguments()), { ...annotationsOf(forecasts), problems: [] });
}
