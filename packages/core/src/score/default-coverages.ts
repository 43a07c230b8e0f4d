import { levelIndex, type Packed, type QuantileBlock } from "@forescore/frames/forecasts";
import { coverageRange, endsOf, rangeOfLevel } from "./metric-sets/coverage-name.js";
import { metricSet } from "./metric-sets/index.js";

/**
 * The default metrics of quantiles at these levels. For each default coverage that the levels lack, the nearest one that they
 * have is added. The one that they lack stays, as a column of missing values, unless it is to be `replaced`.
 */
export function quantileDefaults(given: Iterable<number>, replaced: boolean): readonly string[] {
  const levels = Float64Array.from(new Set(given)).sort();
  const exists = (range: number): boolean => endsOf(range).every((level) => levelIndex(levels, level) >= 0);
  const { defaults } = metricSet("quantile");
  const usual = defaults.flatMap((name) => coverageRange(name) ?? []);
  const spare = [...new Set(Array.from(levels, rangeOfLevel))].filter(
    (range) => range >= 1 && exists(range) && !usual.includes(range),
  );
  return defaults.flatMap((name) => {
    const range = coverageRange(name);
    if (range === undefined || exists(range)) return name;
    const nearest = spare.sort((a, b) => Math.abs(a - range) - Math.abs(b - range) || b - a).shift();
    return [...(replaced ? [] : [name]), ...(nearest === undefined ? [] : [`interval_coverage_${nearest}`])];
  });
}

/** The default metrics of a table, where its levels change them. Only a wide table loses the coverages that it lacks. */
export function defaultsOfTable({ settings, blocks, table }: Packed): readonly string[] | undefined {
  if (settings.type !== "quantile" || blocks.length === 0) return undefined;
  const levels = blocks.flatMap((block) => [...(block as QuantileBlock).levels]);
  return quantileDefaults(levels, table.schema.readAs !== undefined);
}
