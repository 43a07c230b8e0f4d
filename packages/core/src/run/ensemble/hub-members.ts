// Which of a hub's models are the members of an ensemble.

import {
  Hub,
  type HubSettings,
  localPath,
  type ModelMetadata,
  readFrame,
  readModelMetadata,
  readOptions,
} from "@forescore/frames/files";
import {
  ForescoreError,
  invalidOption,
  type Names,
  nameList,
  type Problem,
  show,
  showList,
  type TableLike,
  toFrame,
} from "@forescore/frames/tables";
import { type MembershipOptions, readWeights, weighMembers } from "../../reference/membership.js";

export interface HubMembershipOptions {
  /** The members. By default those that `weights` lists, or else those that the hub's metadata designate. */
  readonly models?: Names;
  /** A file or a table of the model and `weight`. By default the weights are equal. */
  readonly weights?: string | URL | TableLike;
}

export interface HubMembers {
  /** The hub, with only the members' files selected. */
  readonly hub: Hub;
  readonly root: string;
  readonly chosenBy: "name" | "designation";
  /** Each member's weight, as it was given. */
  readonly weights: ReadonlyMap<string, number>;
  /** The same, as `casesOf` takes it. */
  readonly membership: MembershipOptions;
  /** The targets of the members that are designated for only some. */
  readonly targets: ReadonlyMap<string, readonly string[]>;
  readonly metadata: ReadonlyMap<string, ModelMetadata | undefined>;
  readonly problems: readonly Problem[];
}

async function weightsTable({
  weights,
  ...reading
}: HubSettings & HubMembershipOptions): Promise<TableLike | undefined> {
  if (typeof weights !== "string" && !(weights instanceof URL)) return weights;
  return (await readFrame(weights, readOptions(reading))).toTable();
}

/** Opens a hub and settles the members. The model `own` is the ensemble itself, which is never one of them. */
export async function openMembers(
  path: string | URL,
  options: HubSettings & HubMembershipOptions,
  own?: string,
): Promise<HubMembers> {
  const { found } = await Hub.open(path, { ...options, models: undefined, last: undefined });
  const { root } = found;
  if (found.kind !== "hubverse" || root === undefined || found.layout.rules().tasks.length === 0) {
    const message =
      "This is not the folder of a hubverse hub with a config. Read its forecasts with read_hub or read_table, and give them to ensemble_forecasts or get_model_importance.";
    throw new ForescoreError("not_a_hub", message, { file: localPath(path) });
  }
  const table = await weightsTable(options);
  const listed = table && [...readWeights(toFrame(table)).keys()];
  const named = options.models === undefined ? listed : nameList("models", options.models);
  if (named?.length === 0) throw invalidOption(options.models ? "models" : "weights", named, "at least one model");
  if (own !== undefined && named?.includes(own)) {
    const message = `${show(own)} is both the ensemble and one of its members. Leave it out of the members, or give another as the option "name".`;
    throw new ForescoreError("name_clash", message, { option: "name" });
  }
  const candidates = named ?? [...new Set(found.files.map(({ model }) => model))].sort();
  const metadata = new Map<string, ModelMetadata | undefined>();
  for (const model of candidates) metadata.set(model, await readModelMetadata(root, model));

  const problems: Problem[] = [];
  const designated = candidates.filter((model) => metadata.get(model)?.isDesignated);
  const models = named ?? designated.filter((model) => model !== own);
  if (models.length === 0) {
    const message = `No other model with forecasts has "designated_model: true" in its metadata. Name the members with the option "models", from ${showList(candidates)}.`;
    throw new ForescoreError("no_members", message, { file: root, option: "models" });
  }
  if (!named && models.length < designated.length) {
    const message = `${show(own)} is designated, but it is the ensemble itself, so it is not a member.`;
    problems.push({ code: "ensemble_left_out", message });
  }
  const membership = { models, weights: table };
  return {
    hub: await Hub.of(localPath(path), found, { ...options, models }),
    root,
    chosenBy: named ? "name" : "designation",
    weights: weighMembers(models, "model_id", membership).weights,
    membership,
    targets: new Map(named ? [] : models.map((model) => [model, metadata.get(model)?.designatedTargets ?? []])),
    metadata,
    problems,
  };
}

/** The problem that some of the models `used` are themselves made of the hub's models, if any are. */
export function ensemblesAmong({ metadata }: HubMembers, used: Iterable<string>): Problem[] {
  const ensembles = [...new Set(used)].filter((model) => metadata.get(model)?.isHubEnsemble).sort();
  if (ensembles.length === 0) return [];
  const message = `The members include ensembles of the hub's own models (${showList(ensembles)}), so those models count twice. To leave them out, name the members with the option "models".`;
  return [{ code: "ensemble_as_member", message }];
}
