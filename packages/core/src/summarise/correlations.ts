import {
  checkOptions,
  choice,
  counted,
  encode,
  Frame,
  type MetricNames,
  nameList,
  numberColumn,
  type Problem,
  type ProblemOptions,
  type ResultTable,
  reportProblems,
  resultSchema,
  resultTable,
  type TableLike,
} from "@forescore/frames/tables";
import { sampleCorrelation, sampleRankCorrelation } from "simple-statistics";
import { readScores } from "./score-table.js";

export interface CorrelationOptions extends ProblemOptions {
  /** By default `"pearson"`. `"spearman"` correlates ranks, and so takes infinite scores too. */
  readonly method?: "pearson" | "spearman";
  /** By default every metric. */
  readonly metrics?: MetricNames;
}

function varies(values: readonly number[]): boolean {
  return values.some((value) => value !== values[0]);
}

/** Scaled to at most 1, so that the squares of huge scores, such as log scores far in a tail, do not overflow. */
function scaled(values: readonly number[]): number[] {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return values.map((value) => value / largest);
}

/**
 * The correlation of every two metrics, over the rows that have both: a column a metric, and `metric` naming each row's.
 * Scores that cannot be used are left out and listed.
 *
 * @returns A column for each metric, and `metric`.
 */
export function get_correlations(data: TableLike, options: CorrelationOptions = {}): ResultTable {
  checkOptions("get_correlations", options, ["method", "metrics", "on_problem"]);
  const ranks = choice("method", options.method, ["pearson", "spearman"]) === "spearman";
  const named = options.metrics === undefined ? undefined : nameList("metrics", options.metrics);
  const { frame, metrics: all } = readScores(data, named);
  const metrics = named ?? all;
  const usable = (value: number): boolean => (ranks ? !Number.isNaN(value) : Number.isFinite(value));
  // Ranking subtracts values, which two infinities would turn into NaN.
  const columns = metrics.map((name) =>
    Array.from(numberColumn(frame, name), (value) =>
      usable(value) ? Math.max(-Number.MAX_VALUE, Math.min(value, Number.MAX_VALUE)) : Number.NaN,
    ),
  );

  const problems = metrics.flatMap((metric, k): Problem[] => {
    const values = columns[k].filter(usable);
    const unit = { metric };
    if (!varies(values))
      return [{ code: "constant_scores", message: `${metric} does not vary, so it has no correlations.`, unit }];
    const message = `${metric} is missing${ranks ? "" : " or infinite"} in ${counted(frame.length - values.length, "row")}, which its correlations leave out.`;
    return values.length < frame.length ? [{ code: "missing_scores", message, unit }] : [];
  });
  if (frame.has("scale") && encode(frame.column("scale")).values.length > 1) {
    problems.push({
      code: "mixed_scales",
      message: 'The scores are on several scales, which the correlations mix. Filter by "scale" first.',
    });
  }

  const matrix = metrics.map(() => new Float64Array(metrics.length));
  columns.forEach((first, i) => {
    for (let j = i; j < columns.length; j++) {
      const [x, y] = [first, columns[j]].map((values) =>
        values.filter((_, row) => usable(first[row]) && usable(columns[j][row])),
      );
      const value =
        !varies(x) || !varies(y)
          ? Number.NaN
          : i === j
            ? 1
            : ranks
              ? sampleRankCorrelation(x, y)
              : sampleCorrelation(scaled(x), scaled(y));
      matrix[i][j] = Math.max(-1, Math.min(value, 1));
      matrix[j][i] = matrix[i][j];
    }
  });
  reportProblems("get_correlations", problems, options);
  return resultTable(
    new Frame([...metrics.map((name, k) => [name, matrix[k]] as const), ["metric", [...metrics]]]),
    problems,
    resultSchema(["metric"]),
  );
}
