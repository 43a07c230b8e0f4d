// What each added model makes of one round's forecasts of one output type.

import { Hub, type ReadFrameOptions, readFrame } from "@forescore/frames/files";
import { type ForecastSource, type Part, type SettledTable, targetNames } from "@forescore/frames/forecasts";
import {
  ForescoreError,
  type Frame,
  nameList,
  type Problem,
  plainTable,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import { baselineOf, hasBaseline } from "../../reference/baseline.js";
import { KnownObservations } from "../../reference/baseline-past.js";
import { ensembleOf } from "../../reference/ensemble.js";
import { refuseUnknownModels, UNKNOWN_MODEL } from "../../reference/membership.js";
import { combinerOf, methodsFor } from "../../reference/methods.js";
import { pairingOfHistory } from "../../score/history.js";
import type { ScoringJob } from "../plan.js";
import { type AddedModelOptions, addedBaselines, addedEnsembles, ensembleName } from "./options.js";

/** All models' forecasts of one output type in one round. */
export interface RoundPart extends Part {
  /** The tables of observations that they were joined to. */
  readonly series: readonly string[];
  /** The day of the round, where only the files' names give it. */
  readonly day?: string;
}

export interface Made {
  readonly table?: SettledTable;
  readonly problems: readonly Problem[];
}

export interface Maker {
  /** The model's name and making, as the user is told of them. */
  shown(): string;
  make(part: RoundPart): Made | Promise<Made>;
}

async function frameOf(given: string | TableLike, reading: ReadFrameOptions = {}): Promise<Frame> {
  return typeof given === "string" ? readFrame(given, reading) : toFrame(given);
}

/** The baselines rest on the option `history`, or else on the source's own observations. */
async function baselineMakers(source: ForecastSource, options: AddedModelOptions, job: ScoringJob): Promise<Maker[]> {
  const methods = addedBaselines(options);
  const history = methods.length > 0 && job.history !== undefined ? await frameOf(job.history, job.reading) : undefined;
  const pairing = history ? pairingOfHistory(history, job) : {};
  const kept = new Map<string, KnownObservations>();
  const files = new Set<string>();
  const knownTo = async ({ series, frame, schema }: RoundPart): Promise<KnownObservations> => {
    const key = JSON.stringify(series);
    if (kept.has(key)) return kept.get(key) as KnownObservations;
    const isHub = source instanceof Hub;
    const past = await (isHub && history
      ? source.past(series, { truth: history.toTable(), ...pairing })
      : source.past(series));
    if (past.shown !== undefined) files.add(past.shown);
    const known =
      history && !isHub
        ? new KnownObservations({ ...past, table: history }, { ...pairing, targets: targetNames(frame, schema.roles) })
        : new KnownObservations(past, { observed: "observed" });
    return kept.set(key, known).get(key) as KnownObservations;
  };
  const origin = (): string => (history ? "the history" : [...files].join(", ") || "the observations");
  return methods.map((method) => {
    const season_days = method === "climatology" ? options.season_days : undefined;
    const season = season_days === undefined ? "" : `, within ${season_days} days of the time of year`;
    return {
      shown: () => `${method}, a baseline from ${origin()}${season}`,
      // Ranking lists the output types of a hub that lack the baseline.
      make: async (part) =>
        part.output === "" || hasBaseline(part)
          ? baselineOf(part, await knownTo(part), { method, season_days }, part.day)
          : { problems: [] },
    };
  });
}

/** Every round of a hub lacks some of the members, which is no fault of the options. */
const OF_ABSENT_MEMBERS = [UNKNOWN_MODEL, "unused_weight", "no_shared_cases"];

/** In a run, the options `models` and `weights` mean something else than in `ensemble_forecasts`, and there is no `name`. */
const reworded = (message: string): string =>
  message
    .replaceAll('option "models"', 'option "ensemble_of"')
    .replaceAll('option "weights"', 'option "ensemble_weights"');

export function inRouteWords<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof ForescoreError)) throw error;
    const reason =
      error.code === "name_clash"
        ? "The added ensemble has the name of one of the models. Rename that model."
        : reworded(error.reason);
    throw new ForescoreError(error.code, reason, { file: error.file, line: error.line, row: error.row });
  }
}

function ensembleMakers(options: AddedModelOptions, weights: Frame | undefined): Maker[] {
  const models = options.ensemble_of === undefined ? undefined : nameList("ensemble_of", options.ensemble_of);
  return addedEnsembles(options).map((method) => ({
    shown: () =>
      `${ensembleName(method)}, ${weights ? "weighted, " : ""}of ${models?.join(", ") ?? "all the selected models"}`,
    make(part) {
      if (part.output !== "" && !methodsFor(part.schema.settings.type).includes(method)) {
        const message = `The ensemble "${method}" is not defined for this output type, so it has none.`;
        return { problems: [{ code: "no_ensemble", message }] };
      }
      const recipe = { method, models, weights: weights && plainTable(weights), name: ensembleName(method) };
      combinerOf(part.schema.settings.type, method, "add_ensemble");
      const { table, problems } = inRouteWords(() => {
        const made = ensembleOf(part, recipe);
        if (part.output === "") refuseUnknownModels(made.problems);
        return made;
      });
      const own = problems.filter(({ code }) => part.output === "" || !OF_ABSENT_MEMBERS.includes(code));
      return {
        table,
        problems: own.map((problem) => (problem.unit ? problem : { ...problem, message: reworded(problem.message) })),
      };
    },
  }));
}

export async function makersOf(
  source: ForecastSource,
  options: AddedModelOptions,
  job: ScoringJob,
): Promise<{ makers: Maker[]; weights?: Frame }> {
  const given = options.ensemble_weights;
  const weights = given === undefined ? undefined : await frameOf(given, job.reading);
  return { makers: [...(await baselineMakers(source, options, job)), ...ensembleMakers(options, weights)], weights };
}
