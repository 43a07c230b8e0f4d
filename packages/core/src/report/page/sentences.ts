// The plain sentences that a report opens with: what is ranked, who leads, and how surely.

import { counted, type Frame, numberColumn } from "@forescore/frames/tables";
import { CONNECTED_GROUP } from "../../compare/result-rows.js";
import { numberLabel, percentLabel } from "../../plot/parts/text.js";
import { nounOfTime } from "../data.js";
import { sortedKeys } from "../keys.js";
import { problemGroups } from "../problems.js";
import type { Scope } from "../selection.js";
import { DOUBTS, type View } from "../view.js";
import { columnName, metricName, type Names, plural } from "./names.js";

/** A model with less than this share is marked, and its place is qualified. */
export const SMALL_SHARE = 0.5;

const joined = (parts: readonly string[]): string =>
  parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join();
const few = (names: readonly string[], most = 5): string =>
  joined(names.length > most ? [...names.slice(0, most - 1), counted(names.length - most + 1, "other")] : names);
const columnOrNone = (frame: Frame, name: string): Float64Array =>
  frame.has(name) ? numberColumn(frame, name) : new Float64Array(frame.length).fill(Number.NaN);

export function whatIsRanked({ keys, ranking: { time, choice, schema } }: Scope, view: View, names: Names): string {
  const { frame, models, sparse } = view;
  const count = numberColumn(view.board().frame, "count").reduce((total, own) => total + own, 0);
  const subject = Object.entries(choice)
    .filter(([column]) => schema.roles.targets.includes(column))
    .map(([column, key]) => `“${names.of(column, key)}”`);
  const scale =
    choice.scale === undefined || choice.scale === "natural" ? "" : `, on the scale ${columnName(choice.scale)}`;
  const spans = [...keys.keys()]
    .filter((column) => column !== "model")
    .map((column) => {
      const own = sortedKeys(frame.column(column)).map((key) => names.of(column, key));
      const noun = columnName(column);
      return own.length > 5
        ? `${own.length} ${plural(noun)}`
        : `the ${own.length > 1 ? plural(noun) : noun} ${joined(own)}`;
    });
  const rounds = time === undefined ? [] : sortedKeys(frame.column(time));
  const noun = nounOfTime({ time, schema });
  const period =
    rounds.length > 1
      ? ` They are of ${counted(rounds.length, noun)}, from ${rounds[0]} to ${rounds.at(-1)}.`
      : rounds.map((round) => ` They are of the ${noun} ${round}.`).join();
  const left =
    sparse.length > 0
      ? ` ${counted(sparse.length, "model")} with too small a share ${sparse.length > 1 ? "are" : "is"} left out.`
      : "";
  return `This compares ${counted(models.length, "model")} on ${counted(count, "forecast")}${subject.length > 0 ? ` of ${joined(subject)}` : ""}${scale}${spans.length > 0 ? `, for ${spans.join(" and ")}` : ""}.${period}${left}`;
}

function leaderSentences(view: View, skill: string): string[] {
  const { frame, metric = "" } = view.board();
  const { models, baseline, shares } = view;
  const [skills, lower, upper] = [skill, "lower", "upper"].map((name) => columnOrNone(frame, name));
  const describe = (row: number): string => {
    const interval =
      Number.isNaN(lower[row]) || lower[row] === upper[row]
        ? ""
        : ` (95% interval ${lower[row].toFixed(2)} to ${upper[row].toFixed(2)})`;
    return `a relative ${metricName(metric)} of ${skills[row].toFixed(2)}${interval}`;
  };
  const share = (row: number): number => shares.get(models[row]) ?? 0;
  const tied = models.filter((_, row) => skills[row] === skills[0]);
  const lead = `${few(tied)} ${tied.length > 1 ? "lead" : "leads"}, with ${describe(0)}, where ${baseline ?? "the average model"} has 1 and lower is better.`;
  const regular = models.findIndex((_, row) => share(row) >= SMALL_SHARE && Number.isFinite(skills[row]));
  if (regular === 0) return [lead];
  const whole = baseline === undefined ? "of the cases" : "as many cases as the baseline";
  const next =
    regular > 0 ? ` Of the models with at least half, ${models[regular]} leads, with ${describe(regular)}.` : "";
  return [`${lead} But ${tied.length > 1 ? models[0] : "it"} forecast only ${percentLabel(share(0))} ${whole}.${next}`];
}

function certaintySentences(view: View, skill: string): string[] {
  const { frame } = view.board();
  const { models, baseline } = view;
  const [skills, upper, included] = [skill, "upper", "included"].map((name) => columnOrNone(frame, name));
  const [tested, best] = [
    models.filter((_, row) => !Number.isNaN(included[row])),
    models.filter((_, row) => included[row] === 1),
  ];
  const beating = (values: Float64Array): number => values.filter((value) => value < 1).length;
  const surely =
    upper.some(Number.isFinite) && beating(skills) > 0
      ? `, and for ${beating(upper) || "none"} the 95% interval, taken on its own, says so too`
      : "";
  const versus =
    baseline === undefined
      ? []
      : [
          `Of the ${counted(models.length - 1, "other model")}, ${beating(skills) || "none"} did better than the baseline${surely}.`,
        ];
  if (view.loaded.ranking.time === undefined)
    return ["The report was given no column of rounds, so it cannot say how sure this ranking is.", ...versus];
  if (tested.length < 2) return ["There are too few shared dates to say how sure this ranking is.", ...versus];
  const members =
    best.length === tested.length
      ? `all ${tested.length} tested models`
      : `${best.length} of the ${tested.length} tested models${best.length > 0 ? `: ${few(best)}` : ""}`;
  const verdict = `The best set, of the models that the data do not rule out as the best, holds ${members}.`;
  const outside =
    included[0] === 0
      ? ` ${models[0]} is not in the best set, since another model beats it on the cases that they share.`
      : "";
  const isUnnamed = best.length > 5 && best.length < tested.length && best.includes(baseline as string);
  const inside = isUnnamed ? " With so many models to allow for, it holds the baseline too." : "";
  return [verdict + inside + outside, ...versus];
}

/** What puts the whole ranking in doubt. */
export function doubtSentences(view: View): string[] {
  const doubts = problemGroups(view.notes().filter(({ code }) => DOUBTS.includes(code)));
  return doubts.map(({ examples }) => `This ranking is in doubt. ${examples[0]}`);
}

export function whoLeads(view: View): string[] {
  const { frame, metric } = view.board();
  const { skill, models } = view;
  if (models.length < 2 || metric === undefined) return [];
  if (frame.has(CONNECTED_GROUP))
    return ["The models fall into groups that share no case, so no one model leads. Each group is ranked on its own."];
  if (skill !== undefined && Number.isFinite(numberColumn(frame, skill)[0]))
    return [...leaderSentences(view, skill), ...certaintySentences(view, skill)];
  const isAlike =
    [...view.shares.values()].every((share) => share === 1) && !view.notes().some(({ code }) => code === "no_overlap");
  const best = `${models[0]} has the best mean ${metricName(metric)}, ${numberLabel(numberColumn(frame, metric)[0])}.`;
  return [
    isAlike
      ? best
      : "There is no relative skill here, and the models' means are of different cases, so they do not say who leads.",
  ];
}
