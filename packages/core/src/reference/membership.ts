// Which models an ensemble is made of, and with what weights.

import {
  columnMeant,
  ForescoreError,
  type Frame,
  invalidOption,
  keyText,
  MODEL_COLUMNS,
  type Names,
  nameList,
  numberColumn,
  type Problem,
  show,
  showList,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";

export interface MembershipOptions {
  /** The members; by default every model. */
  readonly models?: Names;
  /** A table of the model and `weight`, with a row for each member. By default the weights are equal. */
  readonly weights?: TableLike;
}

/** The weight of each model that a table of weights names. */
export function readWeights(table: Frame, modelColumn = "model"): Map<string, number> {
  const fix = 'The table of the option "weights" needs the columns "model" and "weight".';
  const names = [modelColumn, ...MODEL_COLUMNS].map((name) => columnMeant(table, name));
  const models = table.column(names.find((name) => table.has(name)) ?? modelColumn, fix);
  const weightColumn = columnMeant(table, "weight");
  table.column(weightColumn, fix);
  const weights = new Map<string, number>();
  numberColumn(table, weightColumn).forEach((weight, row) => {
    const model = keyText(models.at(row));
    const refusal = (fault: string): ForescoreError =>
      new ForescoreError("invalid_option", `The option "weights" ${fault}`, { ...table.place(row), option: "weights" });
    if (model === null) throw refusal(`has the weight ${show(weight)} for no model. Name the model in every row.`);
    if (weights.has(model)) throw refusal(`has two rows for ${show(model)}. Keep one.`);
    if (!(Number.isFinite(weight) && weight >= 0))
      throw refusal(`is ${show(weight)} for ${show(model)}. Give a number of 0 or more.`);
    weights.set(model, weight);
  });
  if (weights.size > 0 && [...weights.values()].every((weight) => weight === 0))
    throw invalidOption("weights", 0, "a weight above 0 to at least one model");
  return weights;
}

/** The code of the problem that the option `models` names a model with no forecasts. */
export const UNKNOWN_MODEL = "unknown_model";

/** The weight of each member among the models `present`. What the options name and the table lacks is listed. */
export function weighMembers(
  present: readonly string[],
  modelColumn: string,
  options: MembershipOptions,
): { weights: Map<string, number>; problems: Problem[] } {
  const named = options.models === undefined ? present : nameList("models", options.models);
  if (options.models !== undefined && named.length === 0) throw invalidOption("models", named, "at least one model");
  const given = options.weights === undefined ? undefined : readWeights(toFrame(options.weights), modelColumn);
  const members = named.filter((model) => present.includes(model));
  const unweighted = members.filter((model) => given && !given.has(model));
  if (unweighted.length > 0) {
    const message = `The option "weights" has no row for ${showList(unweighted)}. Give each member a weight, or name the members in the option "models".`;
    throw new ForescoreError("invalid_option", message, { option: "weights" });
  }
  const problems: Problem[] = [];
  const unknown = named.filter((model) => !present.includes(model));
  if (unknown.length > 0) {
    const message = `The option "models" names ${showList(unknown)}, of which there are no forecasts. Choose from ${showList(present)}.`;
    problems.push({ code: UNKNOWN_MODEL, message });
  }
  const unused = [...(given?.keys() ?? [])].filter((model) => !present.includes(model) && !unknown.includes(model));
  if (unused.length > 0 && options.models === undefined) {
    const message = `The option "weights" names ${showList(unused)}, of which there are no forecasts, so the others share the weight. Correct the names, or remove those rows.`;
    problems.push({ code: "unused_weight", message });
  }
  return { weights: new Map(members.map((model) => [model, given?.get(model) ?? 1])), problems };
}

/** Refuses a misspelt member. The parts of a hub each lack some models, so there it is only listed. */
export function refuseUnknownModels(problems: readonly Problem[]): void {
  const unknown = problems.find(({ code }) => code === UNKNOWN_MODEL);
  if (unknown) throw new ForescoreError(unknown.code, unknown.message, { option: "models" });
}
