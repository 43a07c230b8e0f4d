// The sections that compare the models' scores.

import { namesHorizon } from "@forescore/frames/forecasts";
import { encodeSorted, Frame, numberColumn, toFrame } from "@forescore/frames/tables";
import { PLACE_COLUMNS } from "../../compare/dominant-place.js";
import { plot_forecast_counts } from "../../plot/figures/counts.js";
import { plot_leaderboard } from "../../plot/figures/leaderboard.js";
import { plot_pairwise_comparison } from "../../plot/figures/matrices.js";
import { plotOverTime } from "../../plot/figures/over-time.js";
import { plot_ranks } from "../../plot/figures/ranks.js";
import { plot_heatmap } from "../../plot/figures/score-tiles.js";
import { plot_wis } from "../../plot/figures/wis.js";
import type { PlotOptions } from "../../plot/parts/options.js";
import { labelOf } from "../../plot/parts/text.js";
import { metricHeading } from "../../plot/parts/titles.js";
import { summarise_scores } from "../../summarise/summarise.js";
import { MODEL } from "../data.js";
import { rowsWhere, sortedKeys, testsOfKeys, textOf } from "../keys.js";
import type { View } from "../view.js";
import { columnName, metricName } from "./names.js";
import { type Content, figureOf, type Section, type Showing, unweightedNote } from "./section.js";

const NARROW = 820;
const MOST_TILES_ACROSS = 80;
const PARTS = ["overprediction", "dispersion", "underprediction"];

const hasSeveral = ({ frame }: View, column: string | undefined): column is string =>
  column !== undefined && frame.has(column) && sortedKeys(frame.column(column)).length > 1;
const nameOfMetric = (view: View): string => metricName(view.board().metric ?? "");
const yardstick = ({ baseline }: View): string => baseline ?? "the average model";

/** Puts a figure's rows in the order of the leaderboard. */
function inRankOrder({ models }: View, table: Frame): Pick<PlotOptions, "plot_options"> {
  const present = new Set(Array.from(table.column(MODEL), textOf));
  return { plot_options: { y: { domain: models.filter((model) => present.has(model)).map(labelOf) } } };
}

export const SKILL: Section = {
  id: "skill",
  heading: "Skill and its uncertainty",
  applies: ({ view }) =>
    view.skill !== undefined && Array.from(view.board().frame.columns.get("lower") ?? []).some(Number.isFinite),
  show({ view, width }) {
    const table = view.board().frame.select([MODEL, view.skill as string, "lower", "upper"]);
    const caption = "Further left is better, and each line is a 95% interval from a jackknife of whole dates.";
    return figureOf(plot_leaderboard(table.toTable(), { width: Math.min(width, NARROW) }), caption, table);
  },
};

/** Each model's skill for each key of a column. With no skill it is the mean score, which the caption then qualifies. */
function breakdown(view: View, column: string): { table: Frame; measure: string } {
  const table = view.by(column);
  return { table, measure: view.skill ?? (view.board().metric as string) };
}

const UNLIKE_MEANS =
  "These are means over each model's own forecasts, which compare only where the models forecast the same cases.";

/** The keys with the most forecasts. */
function busiest(table: Frame, column: string): string[] {
  const [counts, totals] = [numberColumn(table, "count"), new Map<string, number>()];
  for (const [row, key] of Array.from(table.column(column), textOf).entries())
    totals.set(key, (totals.get(key) ?? 0) + counts[row]);
  return [...totals]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_TILES_ACROSS)
    .map(([key]) => key);
}

function tilesBy(column: string, { view, names, width }: Showing): Content {
  const { table, measure } = breakdown(view, column);
  const kept = busiest(table, column);
  const own = table.take(rowsWhere(table, testsOfKeys({ [column]: kept }))).select([MODEL, column, measure]);
  const [values, noun] = [numberColumn(own, measure), columnName(column)];
  const drawn = names.inTable(
    own.filter((row) => !Number.isNaN(values[row])),
    column,
  );
  const omitted = sortedKeys(table.column(column)).length - kept.length;
  const reading = view.skill
    ? `Each tile is a relative ${nameOfMetric(view)} at that ${noun} alone: blue is better than ${yardstick(view)}, and red is worse.`
    : `A darker tile is a higher mean ${nameOfMetric(view)}. ${UNLIKE_MEANS}`;
  const blank = kept.length - sortedKeys(drawn.column(column)).length;
  const caption = [
    reading,
    omitted > 0 && `The ${omitted} with the fewest forecasts are only in the CSV file.`,
    blank > 0 && `For ${blank} of them nothing is drawn, as the baseline or a second model has no scores there.`,
  ]
    .filter(Boolean)
    .join(" ");
  const room = Math.min(width, 400 + 70 * kept.length);
  return figureOf(
    plot_heatmap(drawn.toTable(), { x: column, metric: measure, width: room, ...inRankOrder(view, drawn) }),
    caption,
    table,
  );
}

function tileSection(id: string, columnOf: (names: readonly string[]) => string | undefined): Section {
  const column = ({ view }: Showing): string | undefined => columnOf(view.frame.names);
  return {
    id,
    heading: (showing) => `Scores by ${columnName(column(showing) as string)}`,
    applies: (showing) => showing.view.board().metric !== undefined && hasSeveral(showing.view, column(showing)),
    show: (showing) => tilesBy(column(showing) as string, showing),
  };
}

export const BY_HORIZON: Section = tileSection("horizons", (names) => names.find(namesHorizon));
export const BY_PLACE: Section = tileSection("places", (names) => PLACE_COLUMNS.find((name) => names.includes(name)));

/** A row for every model and date, so that a line breaks where its model has no score. */
function withMissedDates(table: Frame, time: string, measure: string): Frame {
  const [models, dates] = [MODEL, time].map((name) => encodeSorted(table.column(name)));
  const values = new Float64Array(models.values.length * dates.values.length).fill(Number.NaN);
  for (const [row, value] of numberColumn(table, measure).entries())
    values[models.codes[row] * dates.values.length + dates.codes[row]] = value;
  return new Frame([
    [MODEL, models.values.flatMap((model) => dates.values.map(() => model))],
    [time, models.values.flatMap(() => dates.values)],
    [measure, values],
  ]);
}

export const OVER_TIME: Section = {
  id: "time",
  heading: "Scores over time",
  follows: ["ticks"],
  applies: ({ view, scope }) => view.board().metric !== undefined && hasSeveral(view, scope.ranking.time),
  show({ view, scope, width, ticked, colours }) {
    const time = scope.ranking.time as string;
    const { table, measure } = breakdown(view, time);
    const plot = plotOverTime(withMissedDates(table, time, measure), time, measure, {
      width,
      highlight: ticked,
      colours,
      y_title: view.skill && metricHeading(view.skill),
    });
    const caption = view.skill
      ? `Each line is a model's relative ${nameOfMetric(view)} on each date's forecasts alone. Below 1 is better than ${yardstick(view)}.`
      : `Each line is a model's mean ${nameOfMetric(view)} on each date. ${UNLIKE_MEANS}`;
    return figureOf(plot, caption, table);
  },
};

export const RANKS: Section = {
  id: "ranks",
  heading: "Ranks",
  applies: ({ view }) => view.models.length > 1 && view.board().metric !== undefined && view.schema.rows === "scores",
  show({ view, width }) {
    const ranks = view.ranks();
    if (!ranks) return "These scores cannot be ranked.";
    const caption = `How often a model's ${nameOfMetric(view)} was among the best or the worst of those that forecast the same case. Every case counts alike here, however large.${unweightedNote(view)}`;
    const table = (): Frame => toFrame(summarise_scores(ranks, { by: MODEL, on_problem: "ignore" }));
    return figureOf(plot_ranks(ranks, { width: Math.min(width, NARROW) }), caption, table);
  },
};

export const SCORE_PARTS: Section = {
  id: "parts",
  heading: "Parts of the score",
  applies: ({ view }) => PARTS.every((name) => view.board().frame.has(name)),
  show({ view, width }) {
    const { frame, metrics } = view.board();
    const table = frame.select([MODEL, ...metrics.filter((name) => name === "crps"), ...PARTS]);
    // Means over different cases would make a model look good for skipping the hard ones.
    const relative = !view.models.every((model) => view.shares.get(model) === 1);
    const colours = "Red is the cost of forecasts that were too high, blue of those too low, and grey of their width.";
    const caption = `${colours} ${relative ? "The models forecast different cases, so only each one's own shares are drawn." : "Shorter bars are better."}`;
    return figureOf(
      plot_wis(table.toTable(), { relative, width: Math.min(width, NARROW), ...inRankOrder(view, table) }),
      caption,
      table,
    );
  },
};

export const PAIRS: Section = {
  id: "pairs",
  heading: "Model against model",
  applies: ({ view }) => view.skill !== undefined,
  show({ view, width }) {
    const table = view.pairs();
    if (!table) return "These scores have no ratios.";
    const caption = `A blue tile means that the row's model had a lower mean ${nameOfMetric(view)} than the column's on the cases that both forecast, and a grey one that they share none.`;
    return figureOf(plot_pairwise_comparison(table.toTable(), { width }), caption, table);
  },
};

export const COUNTS: Section = {
  id: "counts",
  heading: "Who forecast what",
  applies: () => true,
  show({
    view,
    scope: {
      ranking: { time },
    },
    width,
  }) {
    const isDated = view.board().metric !== undefined && hasSeveral(view, time);
    const table = isDated ? view.by(time).select([MODEL, time, "count"]) : view.board().frame.select([MODEL, "count"]);
    const caption =
      "A darker tile is more scored forecasts, and a gap means that the model's means cover other cases than the rest.";
    return figureOf(
      plot_forecast_counts(table.toTable(), { x: isDated ? time : undefined, width, ...inRankOrder(view, table) }),
      caption,
      table,
    );
  },
};
