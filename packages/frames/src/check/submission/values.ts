// Checks the column "value".

import { jsonList } from "../../hub/json.js";
import { members, partitionGroups } from "../../table/groups.js";
import { keyText } from "../../table/keys.js";
import { show } from "../../wording.js";
import type { CheckedTable } from "../checked-table.js";
import type { PopulationLimit } from "../optional-checks.js";
import { allows, type TaskGroup } from "../task-groups.js";
import type { Entry } from "./entries.js";

/** How far from 1 a pmf may sum. This is the tolerance of R's `all.equal`, which hubs use; scoring allows more. */
const SUM_TOLERANCE = 1.5e-8;

/** Rows that are `spared` have a cell that was listed already. */
export function checkValuesAreGiven(table: CheckedTable, values: Float64Array, spared: Uint8Array): void {
  values.forEach((value, row) => {
    if (Number.isFinite(value) || spared[row]) return;
    if (Number.isNaN(value))
      table.list("missing_prediction", '"value" is missing. Give a number, or leave the forecast out.', row);
    else table.list("infinite_value", `"value" is ${value}. Give a finite number.`, row);
  });
}

export function checkValueRules(
  table: CheckedTable,
  values: Float64Array,
  { output, rules, forecasts }: Entry,
  spared: Uint8Array,
): void {
  const { minimum = Number.NEGATIVE_INFINITY, maximum = Number.POSITIVE_INFINITY, isInteger } = rules;
  const range =
    rules.maximum === undefined
      ? `${minimum} or more`
      : rules.minimum === undefined
        ? `${maximum} or less`
        : `${minimum} to ${maximum}`;
  for (const rows of forecasts) {
    for (const row of rows) {
      const value = values[row];
      if (!Number.isFinite(value) || spared[row]) continue;
      if (value < minimum || value > maximum)
        table.list(
          "out_of_range",
          `The value ${value} is outside the hub's range, ${range}. Bring it within that.`,
          row,
        );
      else if (isInteger && !Number.isInteger(value))
        table.list(
          "not_integer",
          `The value is ${value}, and the hub takes whole numbers for ${output} forecasts. Round it.`,
          row,
        );
    }
  }
}

export function checkProbabilitySums(table: CheckedTable, values: Float64Array, ids: readonly string[]): void {
  if (!table.texts("output_type").values.includes("pmf")) return;
  const forecasts = table.groupBy([...ids, "output_type"]);
  const rows = partitionGroups(forecasts);
  forecasts.first.forEach((first, forecast) => {
    if (table.cell("output_type", first) !== "pmf") return;
    const total = members(rows, forecast).reduce((sum, row) => sum + values[row], 0);
    if (!(Math.abs(total - 1) > SUM_TOLERANCE)) return;
    table.list(
      "probability_sum",
      `The probabilities sum to ${Number(total.toPrecision(10))}. Divide each by their sum, and do not round them.`,
      first,
    );
  });
}

/** Counts must be less than the population of their location, so each of the hub's locations that has counts needs one. */
export function checkPopulations(
  table: CheckedTable,
  values: Float64Array,
  { targets, location, file }: PopulationLimit,
  populations: ReadonlyMap<string | null, number>,
  groups: readonly TaskGroup[],
): void {
  const isCount = (row: number): boolean =>
    targets.some((keys) =>
      Object.entries(keys).every(([name, wanted]) => jsonList(wanted).map(keyText).includes(table.cell(name, row))),
    );
  values.forEach((value, row) => {
    const place = table.cell(location, row);
    const population = populations.get(place) ?? Number.NaN;
    // A location that the hub does not ask for is listed as that.
    if (Number.isNaN(population) && isCount(row) && groups.some((group) => allows(group, location, place))) {
      const fault = `${file} gives no population for ${show(location)} ${show(place)}, so its counts cannot be checked.`;
      table.list("unknown_population", `${fault} Ask the hub to add it there.`, row);
    }
    if (!(Number.isFinite(value) && value >= population && isCount(row))) return;
    table.list(
      "above_population",
      `The value is ${value}, and ${file} gives ${show(place)} a population of ${population}. Keep counts below that.`,
      row,
    );
  });
}
