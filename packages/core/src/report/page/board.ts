// The leaderboard, as a table that sorts.

import { countColumn, counted, type Frame, numberColumn } from "@forescore/frames/tables";
import { CONNECTED_GROUP } from "../../compare/result-rows.js";
import { numberLabel, percentLabel } from "../../plot/parts/text.js";
import { isShare } from "../../score/metric-columns.js";
import { metricColumn } from "../../summarise/score-table.js";
import type { Choices } from "../choices.js";
import { problemGroups } from "../problems.js";
import type { View } from "../view.js";
import { button, html, note, problemList, scrolling } from "./dom.js";
import { metricMeaning, metricName } from "./names.js";
import { SMALL_SHARE } from "./sentences.js";

interface BoardColumn {
  readonly heading: string;
  readonly meaning: string;
  /** What it sorts by; missing values come last either way. */
  readonly values: ArrayLike<number>;
  text(row: number): string;
}

const fixed = (value: number, digits: number): string =>
  Number.isFinite(value) && Math.abs(value) < 1e4 ? value.toFixed(digits) : numberLabel(value);

/** The leaderboard with each model's share. */
export function boardFrame(view: View): Frame {
  return view
    .board()
    .frame.assign([["share", Float64Array.from(view.models, (model) => view.shares.get(model) as number)]]);
}

function columnsOf(view: View): BoardColumn[] {
  const { metric, metrics } = view.board();
  const { models, skill, baseline } = view;
  const board = boardFrame(view);
  const column = (heading: string, meaning: string, name: string, format: (value: number) => string): BoardColumn => {
    const values = numberColumn(board, name);
    const [held, all] = [board.has(countColumn(name)) ? countColumn(name) : "count", "count"].map((own) =>
      numberColumn(board, own),
    );
    const fewer = (row: number): string =>
      held[row] > 0 && held[row] < all[row] ? ` (${held[row].toLocaleString("en-US")})` : "";
    return { heading, meaning, values, text: (row) => format(values[row]) + fewer(row) };
  };
  const order = models.toSorted((a, b) => a.localeCompare(b, "en"));
  const whole = baseline === undefined ? "the number of cases" : "the baseline's";
  const columns: BoardColumn[] = [
    {
      heading: "model",
      meaning: "Tick a model to pick it out in the figures.",
      values: models.map((name) => order.indexOf(name)),
      text: (row) => models[row],
    },
  ];
  if (board.has(CONNECTED_GROUP))
    columns.push(column("connected group", "Skills compare only within a group.", CONNECTED_GROUP, String));
  if (skill) columns.push(column("relative skill", skillMeaning(view), skill, (value) => fixed(value, 3)));
  const marked = (share: number): string => `${share < SMALL_SHARE ? "! " : ""}${percentLabel(share)}`;
  columns.push(column("share", `The model's number of forecasts over ${whole}.`, "share", marked));
  if (skill && board.has("lower")) {
    const [lower, upper] = ["lower", "upper"].map((name) => numberColumn(board, name));
    const text = (row: number): string =>
      Number.isNaN(lower[row]) ? "NA" : `${fixed(lower[row], 3)} to ${fixed(upper[row], 3)}`;
    columns.push({
      heading: "95% interval",
      meaning: "The skill's interval, from a jackknife of whole dates.",
      values: lower,
      text,
    });
  }
  const verdict = (value: number): string => (Number.isNaN(value) ? "not tested" : value ? "★ yes" : "no");
  if (board.has("included")) columns.push(column("in best set", BEST_SET, "included", verdict));
  const total = (count: number): string => count.toLocaleString("en-US");
  columns.push(column("forecasts", "The number of the model's scored forecasts in this selection.", "count", total));
  for (const name of metrics.toSorted((a, b) => Number(b === metric) - Number(a === metric))) {
    const main = (value: number): string =>
      Math.abs(value) >= 1 && Math.abs(value) < 1e3 ? fixed(value, 2) : numberLabel(value);
    const format = isShare(metricColumn(view.schema, name))
      ? (value: number) => fixed(value, 2)
      : name === metric
        ? main
        : numberLabel;
    const heading = name.replace("interval_coverage_", "coverage ").replace(/^(over|under)(?=prediction$)/, "$1\u00ad");
    columns.push(column(heading, metricMeaning(name), name, format));
  }
  return columns;
}

const FEWER_SCORES =
  "A number in brackets says how many scores a mean holds, where some are missing. An asterisk marks a model that lacks some of the scores that rank.";
const BEST_SET =
  "The best set holds the models that no other beats at the 95% level, by one-sided jackknife tests on the cases that each two share, which allow for the number of models. So it can disagree with the intervals. A model with few dates is hard to rule out, and one that shares fewer than 5 with every other is not tested.";

function skillMeaning(view: View): string {
  return `Relative skill compares mean ${metricName(view.board().metric ?? "")} on the cases that each two models share: lower is better, and below 1 beats ${view.baseline ?? "the average model"}.`;
}

function explanation(view: View): string[] {
  const { frame, metrics, weighted, horizons } = view.board();
  const shares = view.models.map((model) => view.shares.get(model) as number);
  const means = `The scores are ${weighted ? "weighted " : ""}means over each model's own forecasts`;
  const gaps = shares.every((share) => share === 1)
    ? "."
    : ", so they compare only between models that forecast the same cases.";
  return [
    `${view.skill ? `${skillMeaning(view)} ` : ""}${means}${gaps}${shares.some((share) => share < SMALL_SHARE) ? " A share under half is marked with an exclamation mark." : ""}`,
    ...(frame.has("included") ? [BEST_SET] : []),
    ...horizons.map((horizon) => `The intervals and the best set allow for a horizon of ${counted(horizon, "date")}.`),
    ...(metrics.some((name) => frame.has(countColumn(name))) ? [FEWER_SCORES] : []),
    "Choose a heading to sort, and tick models to pick them out in the figures.",
  ];
}

/** `onChange` is called after the reader sorts, or ticks a model. */
export function boardTable(
  view: View,
  choices: Choices,
  ticked: readonly string[],
  onChange: (ticks: boolean) => void,
): HTMLElement[] {
  const columns = columnsOf(view);
  const { frame, metric = "" } = view.board();
  const [held, all] = [frame.has(countColumn(metric)) ? countColumn(metric) : "count", "count"].map((name) =>
    numberColumn(frame, name),
  );
  const rows = view.models.map((model, row) => {
    const box = Object.assign(html("input", { type: "checkbox", name: `show ${model}` }), {
      checked: ticked.includes(model),
    });
    box.addEventListener("change", () => {
      const others = (choices.shown ?? ticked).filter((name) => name !== model && name !== "");
      choices.shown = box.checked ? [...others, model] : others;
      onChange(true);
    });
    const name = html("th", { scope: "row" }, html("label", {}, box, held[row] < all[row] ? `${model} *` : model));
    return html(
      "tr",
      model === view.baseline ? { class: "baseline" } : {},
      name,
      ...columns.slice(1).map(({ text }) => html("td", {}, text(row))),
    );
  });
  const body = html("tbody");
  const arrange = (): void => {
    const sort = choices.get("sort") ?? "";
    const chosen = columns.find(({ heading }) => sort === heading || sort === `-${heading}`);
    const sign = sort === chosen?.heading ? 1 : -1;
    const compare = (a: number, b: number): number =>
      Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || sign * (Number(a > b) - Number(a < b));
    const order = [...rows.keys()].sort((a, b) => (chosen ? compare(chosen.values[a], chosen.values[b]) : 0));
    body.replaceChildren(...order.map((row) => rows[row]));
    for (const [k, cell] of headings.entries())
      cell.ariaSort = columns[k] === chosen ? (sign > 0 ? "ascending" : "descending") : null;
  };
  const headings = columns.map(({ heading, meaning }) => {
    const sort = (): void => {
      choices.set("sort", choices.get("sort") === heading ? `-${heading}` : heading);
      arrange();
      onChange(false);
    };
    return html("th", { scope: "col" }, button(heading, sort, { title: meaning, name: `sort ${heading}` }));
  });
  arrange();
  const meanings = columns
    .slice(1)
    .flatMap(({ heading, meaning }) => [html("dt", {}, heading), html("dd", {}, meaning)]);
  return [
    scrolling("Leaderboard", html("table", {}, html("thead", {}, html("tr", {}, ...headings)), body)),
    ...explanation(view).map(note),
    html("details", {}, html("summary", {}, "What the columns mean"), html("dl", {}, ...meanings)),
    ...problemList(problemGroups(view.notes())),
  ];
}
