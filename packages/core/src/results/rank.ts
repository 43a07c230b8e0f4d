import { modelColumn, type OutputName, requireKnown } from "@forescore/frames/forecasts";
import {
  distinctKeys,
  ForescoreError,
  type Frame,
  keyText,
  type Problem,
  type Scores,
  show,
  showList,
  toFrame,
} from "@forescore/frames/tables";
import type { LeaderboardOptions } from "../compare/leaderboard.js";
import { defaultGroups } from "../summarise/score-table.js";
import type { ResultStream } from "./results.js";

type RankingOptions = Pick<LeaderboardOptions, "by" | "metric" | "baseline">;

/** The ranking options that one output type can meet. */
export interface RankingPlan {
  readonly output: OutputName | "";
  readonly options: LeaderboardOptions & { readonly by: readonly string[] };
  readonly problems: readonly Problem[];
}

/**
 * Shares ranking options out among output types. A baseline, a metric or a column that only some of them have applies to
 * those; one that none has is refused at the end.
 */
class Planner {
  private readonly options: RankingOptions;
  private readonly columns = new Set<string>();
  private readonly models = new Set<string | null>();

  constructor(options: RankingOptions) {
    this.options = options;
  }

  plan(output: OutputName | "", scores: Scores): RankingPlan {
    const { by, metric, baseline } = this.options;
    const frame = toFrame(scores);
    const model = modelColumn(frame);
    const groups = (by ?? defaultGroups(frame)).map((name) => (name === "model" ? (model ?? name) : name));
    if (output === "") return { output, options: { by: groups, metric, baseline }, problems: [] };
    const models = model && baseline !== undefined ? distinctKeys(frame.column(model)).map(keyText) : [];
    for (const name of frame.names) this.columns.add(name);
    for (const name of models) this.models.add(name);
    const lacksBaseline = baseline !== undefined && !models.includes(baseline);
    const message = `The baseline ${show(baseline)} has no ${output} scores, so their scaled skill is missing.`;
    const options = {
      // Joint scores grow with the number of dimensions.
      by: [...new Set([...groups, "dimensions"])].filter((name) => frame.has(name)),
      metric: metric !== undefined && frame.has(metric) ? metric : undefined,
      baseline: lacksBaseline ? undefined : baseline,
    };
    return { output, options, problems: lacksBaseline ? [{ code: "no_baseline", message, output }] : [] };
  }

  finish(): void {
    const { by = [], metric, baseline } = this.options;
    if (this.columns.size === 0) return;
    requireKnown("baseline", baseline === undefined ? undefined : [baseline], this.models);
    const absent = [...by, ...(metric === undefined ? [] : [metric])].find(
      (name) => name !== "model" && !this.columns.has(name),
    );
    if (absent === undefined) return;
    const fix = `Correct the option "${absent === metric ? "metric" : "by"}".`;
    throw new ForescoreError(
      "missing_column",
      `There is no column ${show(absent)}. The columns are ${showList([...this.columns], 40)}. ${fix}`,
    );
  }
}

/** Reduces each output type's scores as they arrive, and keeps only what `reduce` gives. */
export async function rankEach<T>(
  stream: ResultStream,
  options: RankingOptions,
  reduce: (scores: Scores, plan: RankingPlan, coverage?: Frame) => T,
): Promise<(RankingPlan & T)[]> {
  const planner = new Planner(options);
  const reduced: (RankingPlan & T)[] = [];
  for await (const { output, scores, coverage } of stream.outputs()) {
    const plan = planner.plan(output, scores);
    if (scores.numRows() > 0) reduced.push({ ...plan, ...reduce(scores, plan, coverage) });
  }
  planner.finish();
  return reduced;
}
