import { levelIndex, pack, type QuantileBlock, roundLevel, settleTable } from "@forescore/frames/forecasts";
import { ForescoreError, type Frame, invalidOption, showList, type TableLike } from "@forescore/frames/tables";
import { PREDICTIVE } from "../../diagnose/calibration/predictive.js";
import { endsOf, rangeOfLevel } from "../../score/metric-sets/coverage-name.js";

/** Forecasts as a median and central intervals. */
export interface Fans {
  /** The forecast unit. */
  readonly unit: readonly string[];
  /** A row a forecast, observed or not: its keys, and its quantiles in the columns that `levelColumn` names. */
  readonly forecasts: Frame;
  /** Every row of the table, some of which hold only an observation. */
  readonly rows: Frame;
  /** In percent, widest first. */
  readonly ranges: readonly number[];
}

export function levelColumn(level: number): string {
  return `\0${roundLevel(level)}`;
}

/** Those asked for; else 50 and 90, or where quantile forecasts have neither, their widest. */
function chooseRanges(asked: number | readonly number[] | undefined, blocks?: readonly QuantileBlock[]): number[] {
  const given = [asked ?? [50, 90]].flat();
  if (!given.every((range) => typeof range === "number" && range >= 0 && range < 100))
    throw invalidOption("interval_range", asked, "percentages from 0 to below 100, such as [50, 90]");
  const wanted = [...new Set(given)].filter((range) => range > 0).sort((a, b) => b - a);
  if (!blocks) return wanted;
  const own = blocks.flatMap(({ levels }) =>
    [...levels].filter((level) => level < 0.5 && levelIndex(levels, 1 - level) >= 0),
  );
  const present = [...new Set(own)].map(rangeOfLevel).sort((a, b) => b - a);
  const found = wanted.filter((range) => present.includes(range));
  if (asked === undefined) return found.length > 0 ? found : present.slice(0, 1);
  if (found.length < wanted.length)
    throw invalidOption("interval_range", asked, `ranges that the forecasts have: ${showList(present, 30)}`);
  return found;
}

export function readFans(caller: string, data: TableLike, asked?: number | readonly number[]): Fans {
  // Input that cannot be understood is refused first. Then it is packed as for a check, so that forecasts of the future,
  // which have no observation yet, are drawn too.
  const { table } = pack(settleTable(data, {}));
  const { settings, rows, blocks } = pack(table, "check");
  const quantilesOf = PREDICTIVE[settings.type]?.quantiles;
  if (!quantilesOf && settings.type !== "point") {
    throw new ForescoreError(
      "wrong_type",
      `${caller}: these are ${settings.type} forecasts. Give it quantile, sample, distribution or point forecasts.`,
    );
  }
  if (!quantilesOf && asked !== undefined)
    throw invalidOption("interval_range", asked, "no value, as point forecasts have no intervals");
  const ranges = quantilesOf
    ? chooseRanges(asked, settings.type === "quantile" ? (blocks as QuantileBlock[]) : undefined)
    : [];
  const levels = Float64Array.from([0.5, ...ranges.flatMap(endsOf)], roundLevel).sort();
  const columns = Array.from(levels, () => new Float64Array(rows.count).fill(Number.NaN));
  for (const block of blocks) {
    const own = quantilesOf?.(block, levels) ?? { levels, predicted: block.predicted };
    levels.forEach((level, k) => {
      const at = levelIndex(own.levels, level);
      if (at < 0) return;
      for (const [index, row] of block.forecasts.entries())
        columns[k][row] = own.predicted.data[index * own.predicted.cols + at];
    });
  }
  const forecasts = rows.units.assign(columns.map((column, k) => [levelColumn(levels[k]), column]));
  return { unit: rows.units.names, forecasts, rows: rows.reader.numericFrame(), ranges };
}
