// Writes a round's ensemble as a submission, if it meets the hub's rules.

import { basename, join } from "node:path";
import {
  atomicWrite,
  DraftSubmission,
  type HubOptions,
  inspect,
  localPath,
  noteOutput,
  SUBMISSION_FORMATS,
} from "@forescore/frames/files";
import { isModelId, MODEL_ID_RULE, trueOrFalse } from "@forescore/frames/forecasts";
import {
  choice,
  counted,
  ForescoreError,
  Frame,
  invalidOption,
  type Names,
  type Problem,
  problemsByCode,
  problemText,
  show,
  showList,
  timeOption,
} from "@forescore/frames/tables";
import { ENSEMBLE_METHODS, type EnsembleMethod } from "../../reference/methods.js";
import { type RouteOptions, warnerOf } from "../options.js";
import { namesFolder } from "../out-path.js";
import { ensemblesAmong, type HubMembers, type HubMembershipOptions, openMembers } from "./hub-members.js";
import { outputsToRead } from "./outputs.js";
import { ensembleOfRound, type RoundEnsemble } from "./round-ensemble.js";
import { RoundSource } from "./round-source.js";

export interface SubmissionOptions
  extends HubMembershipOptions,
    Pick<HubOptions, "targets" | "output_types" | "where" | "exclude"> {
  /** The ensemble's name in the hub, as `<team>-<model>`. */
  readonly name: string;
  /** `"median"` (the default), `"mean"` or `"linear_pool"`. */
  readonly method?: EnsembleMethod;
  /** By default the latest in which a member has a file. */
  readonly round?: string | Date;
  /** The targets whose quantiles are rounded to whole numbers, down below the level 0.5 and up from it; or `true` for all. */
  readonly round_outward?: boolean | Names;
  /** A folder, or a .csv or .parquet file. By default the ensemble's own folder in the hub. */
  readonly out?: string | URL;
  /** Whether a file that is there already may be replaced. */
  readonly overwrite?: boolean;
}

export const SUBMISSION_OPTIONS = [
  "name",
  "method",
  "round",
  "round_outward",
  "models",
  "weights",
  "targets",
  "output_types",
  "where",
  "exclude",
  "out",
  "overwrite",
] as const;

export interface WrittenSubmission extends Pick<RoundEnsemble, "forecasts" | "problems">, Pick<HubMembers, "chosenBy"> {
  readonly path: string;
  readonly round: string;
  readonly method: EnsembleMethod;
  /** A row for each model that is in any forecast: `model_id`, `weight` and `count`. */
  readonly members: Frame;
}

function chooseRound(members: HubMembers, asked: string | undefined): string {
  const rounds = RoundSource.roundsOf(members);
  const round = asked ?? rounds.at(-1);
  if (round !== undefined && rounds.includes(round)) return round;
  const fix =
    rounds.length > 0
      ? `Give one that they have as the option "round", such as ${showList(rounds.slice(-3))}.`
      : "Check the names of their files.";
  throw new ForescoreError(
    "no_files",
    `No member has a file for ${round ? `the round ${show(round)}` : "any round"}. ${fix}`,
    { file: members.root, option: "round" },
  );
}

/** The format that the option `out` names, or undefined if it names a folder. */
function formatOfOut(out: string | undefined): (typeof SUBMISSION_FORMATS)[number] | undefined {
  if (out === undefined || namesFolder(out)) return undefined;
  const format = SUBMISSION_FORMATS.find((own) => out.endsWith(`.${own}`));
  if (!format) throw invalidOption("out", out, "a folder, or a name that ends in .csv or .parquet");
  return format;
}

/** The path, if nothing is there that must be kept. */
function freePath(path: string, { hub }: HubMembers, overwrite: boolean | undefined): string {
  const [mayReplace, existing] = [trueOrFalse("overwrite", overwrite), inspect(path)];
  if (!existing) return path;
  const members = hub.files.map((own) => inspect(hub.locate(own)));
  if (members.some((own) => own?.ino === existing.ino && own.dev === existing.dev))
    throw new ForescoreError("overwrites_input", 'This is the file of a member. Give another as the option "out".', {
      file: path,
      option: "out",
    });
  if (mayReplace) return path;
  const message =
    'The file is there already. Replace it with the option "overwrite", or write elsewhere with the option "out".';
  throw new ForescoreError("file_exists", message, { file: path, option: "overwrite" });
}

/** An error that shows one problem of each kind. */
function refusal(code: string, reason: string, problems: readonly Problem[], fix: string): ForescoreError {
  const lines = problemsByCode(problems).map(
    ([kind, own]) => `- ${counted(own.length, kind, kind)}: ${problemText(own[0])}`,
  );
  return new ForescoreError(code, [reason, ...lines, fix].join("\n"));
}

/** Models that were named and took no part. A designated model often sits a round out, which is no problem. */
function absentMembers({ chosenBy, weights }: HubMembers, { counts }: RoundEnsemble, round: string): Problem[] {
  const absent = [...weights].filter(([model, weight]) => weight > 0 && !counts.has(model)).map(([model]) => model);
  if (chosenBy === "designation" || absent.length === 0) return [];
  const message = `The ensemble has no forecast of ${showList(absent, 100)} for ${round}, so the other members share the weight.`;
  return [{ code: "absent_member", message }];
}

/** `review` sees the problems before anything is written, and may throw. */
export async function writeSubmission(
  hub: string | URL,
  options: SubmissionOptions & Pick<RouteOptions, "warn">,
  review: (problems: readonly Problem[]) => void,
): Promise<WrittenSubmission> {
  const { name, round_outward = false, models, weights, targets, where, exclude } = options;
  if (typeof name !== "string" || !isModelId(name))
    throw invalidOption("name", name, `the ensemble's name as <team>-<model>, ${MODEL_ID_RULE}`);
  const method = choice("method", options.method, ENSEMBLE_METHODS);
  const output_types = outputsToRead(options, method, "method");
  const out = options.out === undefined ? undefined : localPath(options.out);
  const format = formatOfOut(out);
  const formats = format ? [format] : SUBMISSION_FORMATS;
  const members = await openMembers(hub, { models, weights, targets, where, exclude, output_types }, name);
  const round = chooseRound(members, timeOption("round", options.round));
  const draft = await DraftSubmission.open(members.root, { round, model: name, formats }, warnerOf(options));
  const inFolder = out === undefined ? join(members.root, draft.file) : join(out, basename(draft.file));
  const path = freePath(format && out ? out : inFolder, members, options.overwrite);

  const ensemble = await ensembleOfRound(members, draft, { round, name, method, round_outward });
  if (ensemble.forecasts === 0)
    throw refusal(
      "no_ensemble",
      `The members have no forecast to combine for ${round}, so nothing is written.`,
      ensemble.problems,
      "Choose other members, or widen the selection.",
    );
  const rendered = await draft.render(ensemble.rows);
  if ("faults" in rendered) {
    const rounding =
      round_outward === false ? 'If the hub wants whole quantiles, give the option "round_outward". ' : "";
    const fix = `${rounding}Check the members' files and the hub's own, or change the members or the selection.`;
    throw refusal(
      "invalid_submission",
      "The ensemble would break the hub's rules, so it is not written.",
      rendered.faults,
      fix,
    );
  }
  const used = [...ensemble.counts.keys()].sort();
  const problems = [
    ...members.problems,
    ...ensemblesAmong(members, used),
    ...absentMembers(members, ensemble, round),
    ...ensemble.problems,
    ...draft.lacks(),
  ];
  review(problems);
  await atomicWrite(path, rendered.contents);
  noteOutput(path);
  return {
    path,
    round,
    method,
    chosenBy: members.chosenBy,
    forecasts: ensemble.forecasts,
    members: new Frame([
      ["model_id", used],
      ["weight", used.map((model) => members.weights.get(model))],
      ["count", used.map((model) => ensemble.counts.get(model))],
    ]),
    problems,
  };
}
