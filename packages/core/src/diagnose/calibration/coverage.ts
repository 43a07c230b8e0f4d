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
import { usualLevels } from "./outcomes.js";
import { typesWith } from "./predictive.js";
import { smallEnsembleProblem, smallEnsembles } from "./small-ensembles.js";
import { tallyGroups } from "./tally.js";
import { coverageFromTally } from "./tally-tables.js";

export interface CoverageOptions extends GroupingOptions {
  /** For samples and distributions; by default the 23 levels from 0.01 to 0.99 of the COVID-19 hubs. */
  readonly quantile_levels?: ArrayLike<number>;
}

/** An ensemble whose limit is within this of every nominal coverage is listed with no warning. */
const SLIGHT_SHORTFALL = 0.02;

/**
 * For each group and quantile level, the share of observations at or below the quantile, and the share inside the central
 * interval that it ends. Deviations are empirical minus nominal. Takes quantile, sample and distribution forecasts.
 * Samples also get `coverage_limit`, the coverage of the whole range of a calibrated ensemble of their size.
 *
 * @returns The columns of `by`, `quantile_level`, `interval_range`, `interval_coverage`,
 * `interval_coverage_deviation`, `quantile_coverage`, `quantile_coverage_deviation` and `count`, and for samples
 * `coverage_limit`.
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
  const coverage = coverageFromTally(tally, grouped.keys.names);
  const small = smallEnsembles(coverage, grouped.keys.names);
  // A small ensemble is no fault in the forecasts or in their coverage, so it never stops a program.
  const notable = small.filter(
    ({ limit, ranges }) => options.on_problem !== "throw" && Math.max(...ranges) / 100 - limit > SLIGHT_SHORTFALL,
  );
  reportProblems("get_coverage", [...problems, ...notable.map(smallEnsembleProblem)], options);
  return resultTable(coverage, [...problems, ...small.map(smallEnsembleProblem)], diagnosticSchema(grouped.packed));
}
