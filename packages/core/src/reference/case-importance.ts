// What each member adds to the ensemble of each case of one table.

import { type Packed, pack, type SettledTable } from "@forescore/frames/forecasts";
import {
  choice,
  ForescoreError,
  type Frame,
  invalidOption,
  keysAt,
  type MetricName,
  type Problem,
  rowKey,
  UselessOption,
  wholeOption,
} from "@forescore/frames/tables";
import { createRandom, leaveOneOut, overSubsets } from "@forescore/metrics/kernels";
import { casesOf } from "./cases.js";
import { combineCases } from "./ensemble.js";
import type { MembershipOptions } from "./membership.js";
import { combinerOf, type EnsembleMethod } from "./methods.js";
import { importanceMetric, subsetScorer } from "./subset-scores.js";

const IMPORTANCE_METHODS = ["leave_one_out", "subsets", "shapley"] as const;

/** What says how importance is measured. */
export interface ImportanceRecipe {
  /** `"leave_one_out"` (the default), `"subsets"` or `"shapley"`. */
  readonly method?: (typeof IMPORTANCE_METHODS)[number];
  /** How the members are combined: `"mean"` (the default), `"median"` or `"linear_pool"`. */
  readonly ensemble?: EnsembleMethod;
  /** One built-in score for which lower is better; by default the metric that ranks such forecasts. */
  readonly metric?: MetricName;
  /** How many random subsets are drawn for each member of a case that has more than 12; by default 100. */
  readonly replicates?: number;
  /** The seed of those subsets; by default 1. */
  readonly seed?: number;
}

export const IMPORTANCE_OPTIONS = ["method", "ensemble", "metric", "replicates", "seed"] as const;

export type ImportancePlan = Required<Omit<ImportanceRecipe, "metric">> & Pick<ImportanceRecipe, "metric">;

/** The options with their defaults. */
export function planImportance(options: ImportanceRecipe): ImportancePlan {
  const method = choice("method", options.method, IMPORTANCE_METHODS);
  for (const name of method === "leave_one_out" ? (["replicates", "seed"] as const) : [])
    if (options[name] !== undefined) throw new UselessOption(name, 'the method "leave_one_out", which samples nothing');
  const { seed = 1, metric } = options;
  if (!Number.isSafeInteger(seed)) throw invalidOption("seed", seed, "a whole number, such as 42");
  const ensemble = choice("ensemble", options.ensemble, ["mean", "median", "linear_pool"]);
  return { method, ensemble, metric, seed, replicates: wholeOption("replicates", options.replicates, 2) ?? 100 };
}

/** The importance of single forecasts. */
export interface CaseImportance {
  /** The keys of each member's forecast of each case. */
  readonly units: Frame;
  readonly values: Float64Array;
  /** The variance of each value that comes from sampling. */
  readonly variances: Float64Array;
  readonly metric: string;
  /** The ensemble of all members. Its problems, such as a missing observation, are not among `problems`. */
  readonly whole: Packed;
  readonly problems: Problem[];
}

/** Each case has random numbers of its own, so that it gets the same ones whatever other cases are in the table. */
function generatorOfCase(key: string, seed: number): () => number {
  let [low, high] = [0x811c9dc5, 0];
  for (const character of `${seed} ${key}`) {
    low = Math.imul(low ^ (character.codePointAt(0) as number), 0x01000193);
    high = Math.imul(high ^ (low >>> 7), 0x9e3779b1);
  }
  return createRandom((high >>> 11) * 2 ** 32 + (low >>> 0));
}

/** Every forecast of a member either gets a value, or is listed by itself or with its case. */
export function importanceOfCases(
  table: SettledTable,
  plan: ImportancePlan,
  membership: MembershipOptions,
  strictness: "strict" | "lenient",
): CaseImportance {
  const { settings } = table.schema;
  if (settings.type === "composition") {
    const message =
      "Importance is not defined for composition forecasts, whose score is itself random. Score ensembles of chosen members instead.";
    throw new ForescoreError("wrong_type", message);
  }
  table.frame.column(
    "observed",
    'Importance needs observations. Name their column with the option "observed", or add one with join_observations.',
  );
  const combiner = combinerOf(settings.type, plan.ensemble, "ensemble");
  const metric = importanceMetric(table.schema, plan.metric);
  const found = casesOf(table, membership);
  const { rows, problems } = found;
  const combined = combineCases(table, found, { combiner, name: "ensemble" });
  const whole = pack(combined.table, strictness);
  const keys = rows.units.select(found.keys);
  const keyColumns = found.keys.toSorted().map((name) => keys.column(name));
  const [forecasts, values, variances]: number[][] = [[], [], []];
  for (const block of whole.blocks) {
    const obstacle = metric.obstacle?.(block);
    block.forecasts.forEach((forecast, index) => {
      const own = combined.cases[forecast];
      const { members, template } = own;
      if (members.length === 1) {
        const message =
          "The forecast is the only member in its case, so there is no ensemble without it, and it has no importance.";
        problems.push(rows.problemOf(template.forecast, "lone_member", message));
        return;
      }
      if (obstacle) {
        const reason = obstacle === "listed" ? "the levels are not symmetric" : obstacle.reason;
        const message = `The case has no importance, as ${metric.name} is missing: ${reason}. Give another as the option "metric".`;
        problems.push({ code: "undefined_score", message, unit: keysAt(keys, template.forecast) });
        return;
      }
      const score = subsetScorer(own, { block, index }, { found, combiner, metric });
      const generator = (): (() => number) => generatorOfCase(rowKey(keyColumns, template.forecast), plan.seed);
      const added =
        plan.method === "leave_one_out"
          ? leaveOneOut(members.length, score)
          : overSubsets(members.length, score, plan.method, { replicates: plan.replicates, generator });
      members.forEach((member, k) => {
        if (Number.isNaN(added.values[k])) {
          const message = `The forecast has no importance, as ${metric.name} is missing for an ensemble, or is infinite both with it and without it. Give another as the option "metric".`;
          problems.push(rows.problemOf(member.forecast, "undefined_score", message));
          return;
        }
        forecasts.push(member.forecast);
        values.push(added.values[k]);
        variances.push(added.variances?.[k] ?? 0);
      });
    });
  }
  return {
    units: rows.units.take(forecasts),
    values: Float64Array.from(values),
    variances: Float64Array.from(variances),
    metric: metric.name,
    whole,
    problems,
  };
}
