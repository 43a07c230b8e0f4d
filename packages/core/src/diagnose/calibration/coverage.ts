import { quantileLevels } from "@forescore/frames/forecasts";
import {
  checkOptions,
  invalidOption,
  type ResultTable,
  reportProblems,
  resultTable,
  type TableLike,
} from "@forescore/frames/tables";
import { diagnosticSchema, type GroupingOptions, groupForecasts } from "./grouped-forecasts.js";
import { typesWith } from "./predictive.js";
import { coverageFromTally, tallyGroups, usualLevels } from "./tally.js";

export interface CoverageOptions extends GroupingOptions {
  /** For samples and distributions; by default the 23 levels from 0.01 to 0.99 of the COVID-19 hubs. */
  readonly quantile_levels?: ArrayLike<number>;
}

/**
 * For each group and quantile level, the share of observations at or below the quantile, and the share inside the central
 * interval that it ends. Deviations are empirical minus nominal. Takes quantile, sample and distribution forecasts.
 */
export function get_coverage(data: TableLike, options: CoverageOptions = {}): ResultTable {
  checkOptions("get_coverage", options, ["by", "quantile_levels", "on_problem"]);
  const [grouped, problems] = groupForecasts("get_coverage", data, typesWith("quantiles"), options);
  if (grouped.packed.settings.type === "quantile" && options.quantile_levels !== undefined) {
    throw invalidOption(
      "quantile_levels",
      options.quantile_levels,
      "no levels for quantile forecasts, which have their own",
    );
  }
  const tally = tallyGroups(
    grouped,
    quantileLevels({ quantile_levels: options.quantile_levels ?? usualLevels() }),
    false,
  );
  reportProblems("get_coverage", problems, options);
  return resultTable(coverageFromTally(tally, grouped.keys.names), problems, diagnosticSchema(grouped.packed));
}
