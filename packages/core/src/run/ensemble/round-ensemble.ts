// The ensemble of one round of a hub, as the rows of a submission.

import type { DraftSubmission } from "@forescore/frames/files";
import { type HubFile, OUTPUT_TYPES, type Part, type SettledTable } from "@forescore/frames/forecasts";
import {
  constant,
  Frame,
  keyText,
  type Names,
  type Problem,
  stackFrames,
  UselessOption,
} from "@forescore/frames/tables";
import { type Case, type Cases, casesOf } from "../../reference/cases.js";
import { combineCases } from "../../reference/ensemble.js";
import { combinerOf, type EnsembleMethod } from "../../reference/methods.js";
import { surveySource } from "../route.js";
import type { HubMembers } from "./hub-members.js";
import { methodForOutput, type SubmittedOutput, whyNotCombined } from "./outputs.js";
import { roundedOutward } from "./outward.js";
import { RoundSource } from "./round-source.js";
import { drawsToSubmit, numberedDraws, samplesByTarget } from "./submitted-draws.js";

export interface RoundRecipe {
  readonly round: string;
  readonly name: string;
  readonly method: EnsembleMethod;
  readonly round_outward: boolean | Names;
}

export interface RoundEnsemble {
  /** The columns of a submission. */
  readonly rows: Frame;
  /** The number of the ensemble's forecasts. */
  readonly forecasts: number;
  /** For each model, the number of those in which it is a member. */
  readonly counts: ReadonlyMap<string, number>;
  readonly problems: readonly Problem[];
}

/** Gathers the rows of a round's ensemble, an output type at a time. */
class RoundCombiner {
  readonly pieces: Frame[] = [];
  readonly counts = new Map<string, number>();
  forecasts = 0;
  isRounded = false;
  private lastDraw = 0;

  constructor(
    private readonly members: HubMembers,
    private readonly draft: DraftSubmission,
    private readonly recipe: RoundRecipe,
  ) {}

  /** The table without the forecasts that the round does not ask for, which are listed. */
  private askedCases(table: SettledTable, output: SubmittedOutput): Cases {
    const found = casesOf(table, this.members.membership);
    const { rows, problems } = found;
    const isAsked = ({ members, template }: Case): boolean => {
      if (this.draft.takes(output, table.frame, rows.rowsOf(template.forecast)[0])) return true;
      const message =
        "The forecast is left out of the ensemble, as the hub does not ask for it in this round. Run forescore check on its file.";
      for (const { forecast } of members) problems.push(rows.problemOf(forecast, "member_left_out", message));
      return false;
    };
    return { ...found, cases: found.cases.filter(isAsked) };
  }

  private addTable(
    table: SettledTable,
    output: SubmittedOutput,
    method: EnsembleMethod,
    mostDraws?: number,
  ): Problem[] {
    const { name, round_outward } = this.recipe;
    const found = this.askedCases(table, output);
    const combiner = combinerOf(table.schema.settings.type, method, "method");
    const draws = mostDraws === undefined ? undefined : drawsToSubmit(found, mostDraws);
    const ensemble = combineCases({ ...table, frame: table.frame.drop(["observed"]) }, found, {
      combiner,
      name,
      draws,
    });
    if (ensemble.cases.length === 0) return found.problems;
    this.forecasts += ensemble.cases.length;
    const models = found.rows.units.column(found.modelColumn);
    for (const { forecast } of ensemble.cases.flatMap(({ members }) => members)) {
      const model = keyText(models.at(forecast)) ?? "";
      this.counts.set(model, (this.counts.get(model) ?? 0) + 1);
    }
    let { frame } = ensemble.table;
    if (output === "sample") ({ frame, last: this.lastDraw } = numberedDraws(ensemble.table, this.lastDraw));
    if (output === "quantile" && round_outward !== false) {
      frame = roundedOutward(frame, round_outward, table.schema.roles.targets[0]);
      this.isRounded = true;
    }
    const { id } = OUTPUT_TYPES[output] as { id?: string };
    this.pieces.push(
      new Frame([
        ...frame.select(this.draft.ids).columns,
        ["output_type", constant(output, frame.length)],
        ["output_type_id", id === undefined ? constant(null, frame.length) : frame.column(id)],
        ["value", frame.column("predicted")],
      ]),
    );
    return found.problems;
  }

  /** Adds the ensemble of a part, and gives the problems met. */
  add(part: Part, round: HubFile): Problem[] {
    const output = part.output as SubmittedOutput;
    const method = methodForOutput(output, this.recipe.method);
    if (!method) return [{ code: "output_left_out", message: whyNotCombined(output, this.recipe.method, "method") }];
    if (output !== "sample") return this.addTable(part, output, method);
    const problems: Problem[] = [];
    const targets = samplesByTarget(part, this.members.hub.layout.rules(round), problems);
    return [...problems, ...targets.flatMap(({ table, most }) => this.addTable(table, output, method, most))];
  }
}

/** Reads the members' files of a round, with no observations, and combines each output type. */
export async function ensembleOfRound(
  members: HubMembers,
  draft: DraftSubmission,
  recipe: RoundRecipe,
): Promise<RoundEnsemble> {
  const source = new RoundSource(members, [recipe.round]);
  const combiner = new RoundCombiner(members, draft, recipe);
  const { problems } = await surveySource(
    source,
    (part, result, round) => {
      for (const problem of source.placed(combiner.add(part, round), round, part.output)) result.problems.push(problem);
    },
    { observed: false },
  );
  const { pieces, forecasts, counts, isRounded } = combiner;
  if (recipe.round_outward !== false && forecasts > 0 && !isRounded)
    throw new UselessOption("round_outward", "an ensemble with no quantiles");
  return { rows: stackFrames(pieces), forecasts, counts, problems };
}
