import { trueOrFalse } from "@forescore/frames/forecasts";
import {
  checkOptions,
  keysAt,
  type ResultTable,
  reportProblems,
  resultTable,
  type TableLike,
} from "@forescore/frames/tables";
import { isotonicMeans, rocCurve } from "@forescore/metrics/kernels";
import { type GroupingOptions, rowsByGroup } from "../calibration/grouped-forecasts.js";
import { type Cases, readCases } from "./cases.js";

export interface RocOptions extends GroupingOptions {
  /** Whether to give the curve of the recalibrated forecasts, which is the concave hull of the raw one; by default not. */
  readonly concave?: boolean;
}

/** Where the runs of equal recalibrated forecasts start, and last the number of cases. */
function pooledStarts(cases: Cases): Int32Array {
  const fitted = isotonicMeans(cases);
  return cases.starts.filter((_, run) => fitted[run] !== fitted[run - 1]);
}

/**
 * ROC curves of binary forecasts: the `false_alarm_rate` and `hit_rate` of warning whenever the probability is at least
 * `predicted`. Each row of a curve has its area, `auc`, and its number of forecasts, `count`.
 *
 * @returns The columns of `by`, `predicted`, `false_alarm_rate`, `hit_rate`, `auc` and `count`.
 */
export function get_roc(data: TableLike, options: RocOptions = {}): ResultTable {
  checkOptions("get_roc", options, ["by", "concave", "on_problem"]);
  const concave = trueOrFalse("concave", options.concave);
  const { keys, groups, problems, schema } = readCases("get_roc", data, options, false, ["binary"]);
  const frame = rowsByGroup(keys, ["predicted", "false_alarm_rate", "hit_rate", "auc", "count"], (group) =>
    groups[group].flatMap((cases) => {
      const { predicted, observed } = cases;
      const { firsts, falseAlarmRates, hitRates, area } = rocCurve(
        observed,
        concave ? pooledStarts(cases) : cases.starts,
      );
      if (Number.isNaN(area)) {
        const message = `The event ${observed[0] === 1 ? "always" : "never"} happened, so there is no ROC curve. Group by fewer columns, or use another threshold.`;
        problems.push({ code: "one_outcome", message, unit: keysAt(keys, group) });
        return [[Number.NaN, Number.NaN, Number.NaN, area, observed.length]];
      }
      return Array.from(firsts, (first, k) => [
        predicted[first] ?? Number.POSITIVE_INFINITY,
        falseAlarmRates[k],
        hitRates[k],
        area,
        observed.length,
      ]);
    }),
  );
  reportProblems("get_roc", problems, options);
  return resultTable(frame, problems, schema);
}
