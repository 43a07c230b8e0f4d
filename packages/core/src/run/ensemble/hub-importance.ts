// The importance of a hub's models, a round at a time, so that memory follows the number of forecasts and not of rows.

import type { HubSettings } from "@forescore/frames/files";
import type { OutputName } from "@forescore/frames/forecasts";
import {
  distinctKeys,
  ForescoreError,
  type Names,
  type Problem,
  type ResultTable,
  type Schema,
  withoutRepeats,
} from "@forescore/frames/tables";
import {
  type CaseImportance,
  type ImportanceRecipe,
  importanceOfCases,
  planImportance,
} from "../../reference/case-importance.js";
import { importanceGroups, importanceTable, problemsOfWhole } from "../../reference/importance.js";
import { surveyPart } from "../parts.js";
import { requireObservations, surveySource } from "../route.js";
import type { ThreadOptions } from "../threads/score-files.js";
import { ensemblesAmong, type HubMembershipOptions, openMembers } from "./hub-members.js";
import { methodForOutput, outputsToRead, type SubmittedOutput, whyNotCombined } from "./outputs.js";
import { RoundSource } from "./round-source.js";

export interface HubImportanceSettings
  extends ImportanceRecipe,
    HubMembershipOptions,
    Pick<ThreadOptions, "on_progress"> {
  /** The columns to keep apart besides the model; by default those that name the target. */
  readonly by?: Names;
}

/** What is kept of one output type. */
interface Gathered {
  readonly schema: Schema;
  readonly by: readonly string[];
  readonly pieces: Omit<CaseImportance, "whole" | "problems">[];
}

/** A table for each output type that has any importance, and every problem. */
export async function importanceOfHub(
  path: string | URL,
  options: HubSettings & HubImportanceSettings,
): Promise<{ tables: Map<OutputName, ResultTable>; problems: Problem[] }> {
  const plan = planImportance(options);
  const output_types = outputsToRead(options, plan.ensemble, "ensemble");
  if (plan.metric !== undefined && output_types.length > 1) {
    const message = 'The option "metric" is for one output type. Choose it with the option "output_types".';
    throw new ForescoreError("invalid_option", message, { option: "metric" });
  }
  const members = await openMembers(path, { ...options, output_types });
  requireObservations(members.hub);
  const source = new RoundSource(members);
  const gathered = new Map<OutputName, Gathered>();
  const used = new Set<string>();
  const surveyed = await surveySource(
    source,
    (part, result, round) => {
      const output = part.output as SubmittedOutput;
      const ensemble = methodForOutput(output, plan.ensemble);
      if (!ensemble) {
        result.problems.push({
          code: "output_left_out",
          message: whyNotCombined(output, plan.ensemble, "ensemble"),
          output,
        });
        return;
      }
      const schema = { ...part.schema, ofMeans: output === "mean" };
      const { whole, problems, ...piece } = importanceOfCases(
        { ...part, schema },
        { ...plan, ensemble },
        members.membership,
        "lenient",
      );
      const by = importanceGroups(piece.units, schema, options.by ?? schema.roles.targets);
      const own = gathered.get(output) ?? { schema, by, pieces: [] };
      if (piece.units.length > 0) gathered.set(output, own);
      own.pieces.push({ ...piece, units: piece.units.select(by) });
      for (const model of distinctKeys(piece.units.column("model_id"))) used.add(String(model));
      surveyPart(whole, output, [], result);
      for (const problem of source.placed([...problems, ...problemsOfWhole({ whole })], round, output))
        result.problems.push(problem);
    },
    { on_progress: options.on_progress },
  );
  const problems = withoutRepeats([...members.problems, ...ensemblesAmong(members, used), ...surveyed.problems]);
  const tables = [...gathered].map(([output, { pieces, ...grouping }]) => {
    const own = problems.filter((problem) => (problem.output ?? output) === output);
    return [output, importanceTable(pieces, { ...grouping, method: plan.method }, own)] as const;
  });
  return { tables: new Map(tables), problems };
}
