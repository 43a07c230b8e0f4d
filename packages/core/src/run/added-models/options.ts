// The options that add baselines and ensembles to the models of a run.

import { choice, type Names, nameList, type TableLike, UselessOption } from "@forescore/frames/tables";
import { BASELINE_METHODS, type BaselineMethod, baselineName } from "../../reference/baseline.js";
import { ENSEMBLE_METHODS, type EnsembleMethod } from "../../reference/methods.js";

export interface AddedModelOptions {
  /** Baselines to score as further models, under the names of their methods. The first scales the skill, unless `baseline` does. */
  readonly add_baseline?: BaselineMethod | readonly BaselineMethod[];
  /** For a climatology: use only observations within so many days of the same time of year. */
  readonly season_days?: number;
  /** Ensembles to score as further models, under names such as `median-ensemble`. */
  readonly add_ensemble?: EnsembleMethod | readonly EnsembleMethod[];
  /** The members of the added ensembles; by default every selected model. */
  readonly ensemble_of?: Names;
  /** A file or a table of the members' `model` and `weight`. */
  readonly ensemble_weights?: string | TableLike;
}

export const ADDED_MODEL_OPTIONS = [
  "add_baseline",
  "season_days",
  "add_ensemble",
  "ensemble_of",
  "ensemble_weights",
] as const;

function methodsIn<T extends string>(option: string, value: Names | undefined, methods: readonly T[]): T[] {
  return [...new Set(nameList(option, value ?? []))].map((method) => choice(option, method as T, methods));
}

export function addedBaselines({ add_baseline, season_days }: AddedModelOptions): BaselineMethod[] {
  const methods = methodsIn("add_baseline", add_baseline, BASELINE_METHODS);
  if (season_days !== undefined && !methods.includes("climatology"))
    throw new UselessOption("season_days", 'a run without "climatology" as the option "add_baseline"');
  baselineName({ method: "climatology", season_days });
  return methods;
}

export function addedEnsembles(options: AddedModelOptions): EnsembleMethod[] {
  const methods = methodsIn("add_ensemble", options.add_ensemble, ENSEMBLE_METHODS);
  const useless = (["ensemble_of", "ensemble_weights"] as const).find((name) => options[name] !== undefined);
  if (useless && methods.length === 0) throw new UselessOption(useless, 'a run without the option "add_ensemble"');
  return methods;
}

export const ensembleName = (method: EnsembleMethod): string => `${method}-ensemble`;

export function addedNames(options: AddedModelOptions): string[] {
  return [...addedBaselines(options), ...addedEnsembles(options).map(ensembleName)];
}
