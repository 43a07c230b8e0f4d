// The conversions that cut a forecast at thresholds. The forecast and its observation are cut by one rule.

import { type Conversion, checkLevels, type ForecastOptions, type SettledTable } from "@forescore/frames/forecasts";
import { choice, ForescoreError, showList } from "@forescore/frames/tables";
import { restoreDecimal } from "@forescore/metrics/kernels";
import { convertedTable, type Recipe } from "./converted-table.js";
import { cumulativeOf, numericThresholds } from "./curves.js";
import { isFault } from "./sound-forecasts.js";
import { readThresholds, type ThresholdsOf } from "./thresholds.js";

type Comparison = NonNullable<ForecastOptions["comparison"]>;

/** Where the scale is cut. */
interface Cuts {
  readonly thresholdsOf: ThresholdsOf;
  /** Whether a value at a threshold belongs with those below it. */
  readonly inclusive: boolean;
}

function cutsOf(table: SettledTable, options: ForecastOptions, comparison: Comparison, count?: number): Cuts {
  const inclusive = comparison === ">" || comparison === "<=";
  if (!inclusive && table.schema.settings.type === "cdf") {
    const message = `The option "comparison" is "${comparison}", but a cdf gives P(Y <= threshold) and not the chance of a tie. Use "${comparison === "<" ? "<=" : ">"}", for counts with a threshold that is 1 lower.`;
    throw new ForescoreError("invalid_option", message, { option: "comparison" });
  }
  return { thresholdsOf: readThresholds(table, options, count), inclusive };
}

function isLower(observed: number, threshold: number, { inclusive }: Cuts): boolean {
  const y = restoreDecimal(observed);
  return inclusive ? y <= threshold : y < threshold;
}

/** Converts with `parts`, which turns what lies on the lower side of each threshold into what each new row holds. */
function cutTable(
  table: SettledTable,
  { thresholdsOf, inclusive }: Cuts,
  parts: (lower: number[], total: number) => number[],
  recipe: Omit<Recipe, "predict">,
): SettledTable {
  const { type } = table.schema.settings;
  let [found, example]: [boolean, string?] = [false];
  const converted = convertedTable(table, {
    ...recipe,
    predict(forecast, row) {
      const cumulative = cumulativeOf(type, forecast);
      if (isFault(cumulative)) return cumulative;
      const { upTo, total } = cumulative;
      const lower = thresholdsOf(row).map((threshold) => upTo(threshold, inclusive));
      // Rounding may take a difference of probabilities just outside 0 to 1.
      const shares = parts(lower, total).map((part) => Math.max(0, Math.min(1, part / total)));
      found ||= !lower.includes(Number.NaN);
      if (!found && type === "cdf")
        example ??= `${showList(thresholdsOf(row))}. Choose from their own, such as ${showList([...numericThresholds(forecast)])}`;
      return shares;
    },
  });
  if (found || example === undefined) return converted;
  const message = `A cdf says nothing between its thresholds, and no forecast has all of ${example}.`;
  throw new ForescoreError("missing_threshold", message, { option: "thresholds" });
}

/** A binary forecast for each threshold, which becomes a key. */
export const toEvents: Conversion = (table, options) => {
  const comparison = choice<Comparison>("comparison", options.comparison, [">", ">=", "<", "<="]);
  const cuts = cutsOf(table, options, comparison);
  const isAbove = comparison.startsWith(">");
  return cutTable(table, cuts, (lower, total) => (isAbove ? lower.map((part) => total - part) : lower), {
    settings: { type: "binary" },
    column: "threshold",
    positions: cuts.thresholdsOf,
    observe: (y, row, index) => isLower(y, cuts.thresholdsOf(row)[index], cuts) !== isAbove,
  });
};

/** The categories `levels`, between the thresholds. The first and the last are open. */
export const toCategories: Conversion = (table, options) => {
  const { levels } = options;
  if (levels === undefined) {
    const message = 'A conversion to ordinal forecasts needs the option "levels". Name the categories, lowest first.';
    throw new ForescoreError("missing_option", message, { option: "levels" });
  }
  checkLevels(levels);
  const comparison = choice<Comparison>("comparison", options.comparison, [">", ">="]);
  const cuts = cutsOf(table, options, comparison, levels.length - 1);
  const between = (lower: number[], total: number): number[] =>
    [...lower, total].map((end, k) => end - (lower[k - 1] ?? 0));
  return cutTable(table, cuts, between, {
    settings: { type: "ordinal", levels: [...levels] },
    column: "predicted_label",
    positions: (row, optional) => (cuts.thresholdsOf(row, optional).length > 0 ? levels : []),
    observe: (y, row) => levels[cuts.thresholdsOf(row).filter((threshold) => !isLower(y, threshold, cuts)).length],
  });
};

/** P(Y <= threshold) at each threshold. */
export const toCdf: Conversion = (table, options) => {
  const cuts = cutsOf(table, options, "<=");
  const recipe = { settings: { type: "cdf" }, column: "threshold", positions: cuts.thresholdsOf } as const;
  return cutTable(table, cuts, (lower) => lower, recipe);
};
