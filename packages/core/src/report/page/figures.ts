import { Frame } from "@forescore/frames/tables";
import { COVERAGE_LIMIT } from "../../diagnose/calibration/small-ensembles.js";
import { plot_forecast_counts } from "../../plot/figures/counts.js";
import { plot_interval_coverage, plot_quantile_coverage } from "../../plot/figures/coverage.js";
import { plot_leaderboard } from "../../plot/figures/leaderboard.js";
import { plot_pairwise_comparison } from "../../plot/figures/matrices.js";
import { plotOverTime } from "../../plot/figures/over-time.js";
import { plot_pit } from "../../plot/figures/pit.js";
import { plot_heatmap } from "../../plot/figures/score-tiles.js";
import { plot_wis } from "../../plot/figures/wis.js";
import { PALETTE } from "../../plot/parts/colours.js";
import { rangeOfLevel } from "../../score/metric-sets/coverage-name.js";
import { type Grid, unpackNumbers, type View } from "../data.js";
import { olderTallyNote, smallEnsembleNote } from "./calibration-notes.js";

export interface Drawing {
  readonly view: View;
  readonly width: number;
  /** The view's models that the reader has ticked. */
  readonly highlight: readonly string[];
  readonly colours: Readonly<Record<string, string>>;
}

export interface Figure {
  readonly heading: string;
  /** Whether it changes with the ticked models. */
  readonly highlights?: true;
  /** One sentence on how to read it. */
  caption(view: View): string;
  /** Undefined where the view has nothing for it, or a text that says why not. */
  draw(drawing: Drawing): SVGSVGElement | string | undefined;
}

/** A grid as a long table, with the cells in which the layer `needed` has a value. */
function longFrame<Layer extends string>(
  { models }: View,
  { across, columns, layers }: Grid<Layer>,
  needed?: Layer,
): Frame {
  const frame = new Frame([
    ["model", models.flatMap((model) => columns.map(() => model))],
    [across, models.flatMap(() => columns)],
    ...Object.entries<string>(layers).map(([name, text]) => [name, unpackNumbers(text)] as const),
  ]);
  return needed ? frame.filter((row) => !Number.isNaN(frame.column(needed).at(row))) : frame;
}

function boardFrame({ models, board }: View, names: readonly string[]): Frame | undefined {
  if (!names.every((name) => Object.hasOwn(board, name))) return undefined;
  return new Frame([["model", models], ...names.map((name) => [name, unpackNumbers(board[name])] as const)]);
}

function renamed(frame: Frame, from: string, to: string): Frame {
  return frame.withColumns([...frame.columns].map(([name, column]) => [name === from ? to : name, column]));
}

/** The ticked models that a table has. */
function among(frame: Frame, highlight: readonly string[]): string[] {
  const present = new Set(frame.column("model"));
  return highlight.filter((model) => present.has(model));
}

function coverage(plot: typeof plot_interval_coverage): Figure["draw"] {
  return ({ view, width, highlight, colours }) => {
    const frame = view.coverage && longFrame(view, view.coverage, "count");
    if (!frame?.length) return undefined;
    const ranges = Float64Array.from(frame.column("quantile_level") as Iterable<number>, rangeOfLevel);
    const limitOf = new Map(view.smallEnsembles?.map(({ model, limit }) => [model, limit]));
    const limits = Float64Array.from(frame.column("model") as Iterable<string>, (model) => limitOf.get(model) ?? 1);
    const table = frame.assign(Object.entries({ interval_range: ranges, [COVERAGE_LIMIT]: limits })).toTable();
    // Among many grey lines, a grey band could not be seen.
    const band = view.models.length > PALETTE.length ? false : undefined;
    return plot(table, { band, width: Math.min(width, 640), highlight: among(frame, highlight), colours });
  };
}

const PARTS = ["overprediction", "dispersion", "underprediction"];

function parts(relative: boolean): Figure["draw"] {
  return ({ view, width }) => {
    const frame = boardFrame(view, [...view.metrics.filter((name) => name === "crps"), ...PARTS]);
    return frame && plot_wis(frame.toTable(), { relative, width: Math.min(width, 820) });
  };
}

export const FIGURES: readonly Figure[] = [
  {
    heading: "Skill and its uncertainty",
    caption: () => "Further left is better, and each line is a 95% interval from a jackknife of whole forecast dates.",
    draw({ view, width }) {
      const frame = view.skill === undefined ? undefined : boardFrame(view, [view.skill, "lower", "upper"]);
      if (!frame || !Array.from(frame.column("lower")).some(Number.isFinite)) return undefined;
      return plot_leaderboard(frame.toTable(), { width: Math.min(width, 820) });
    },
  },
  {
    heading: "Parts of the score",
    caption: () =>
      "Shorter bars are better: red is the cost of forecasts that were too high, blue of those too low, and grey of their width, each over the model's own targets.",
    draw: parts(false),
  },
  {
    heading: "Shares of the score",
    caption: () =>
      "Each bar splits one model's score in the same way, so that models with large and small targets can be compared.",
    draw: parts(true),
  },
  {
    heading: "Model against model",
    caption: ({ metric }) =>
      `A blue tile means that the row's model had a lower mean ${metric} than the column's on the targets that both forecast, and a grey one that they share none.`,
    draw({ view, width }) {
      if (!view.pairs || !view.skill) return undefined;
      const skills = unpackNumbers(view.board[view.skill]);
      const frame = longFrame(view, view.pairs);
      const ranks = Float64Array.from(
        frame.column("model"),
        (_, row) => skills[Math.floor((row * skills.length) / frame.length)],
      );
      return plot_pairwise_comparison(frame.assign([[view.skill, ranks]]).toTable(), { width });
    },
  },
  {
    heading: "Coverage of intervals",
    highlights: true,
    caption: (view) =>
      `A calibrated model follows the diagonal, and one below it gives intervals that are too narrow.${smallEnsembleNote(view)}`,
    draw: coverage(plot_interval_coverage),
  },
  {
    heading: "Coverage of quantiles",
    highlights: true,
    caption: ({ smallEnsembles }) =>
      `Where a line is above the diagonal the model's quantiles are too high, and where it is below, too low.${smallEnsembles ? " The line of a small ensemble is flatter than the diagonal even if it is calibrated." : ""}`,
    draw: coverage(plot_quantile_coverage),
  },
  {
    heading: "PIT histograms",
    highlights: true,
    caption: (view) =>
      `Flat is calibrated, a U is too narrow, a hump is too wide, and more weight on the right means that forecasts were too low.${olderTallyNote(view)}`,
    draw({ view, width, highlight, colours }) {
      if (!view.pit) return undefined;
      const frame = longFrame(view, view.pit, "density");
      const own = frame.filter((row) => highlight.includes(frame.column("model").at(row) as string));
      return own.length > 0 ? plot_pit(own.toTable(), { width, colours }) : "Tick a model in the leaderboard.";
    },
  },
  {
    heading: "Scores over time",
    highlights: true,
    caption: ({ metric }) =>
      `Each line is a model's mean ${metric} on the forecasts that it made at each date, so lower is better and a shared peak is a hard time to forecast.`,
    draw({ view, width, highlight, colours }) {
      const { overTime, metric = "score" } = view;
      if (!overTime || overTime.columns.length < 2) return undefined;
      const frame = renamed(longFrame(view, overTime).select(["model", overTime.across, "score"]), "score", metric);
      return plotOverTime(frame, overTime.across, metric, { width, highlight, colours });
    },
  },
  {
    heading: "Scores by location",
    caption({ byPlace, baseline, metric }) {
      const rest = byPlace?.omitted ? ` (the ${byPlace.omitted} with the fewest forecasts are left out)` : "";
      return byPlace?.measure === metric
        ? `A darker tile is a higher, and so worse, mean ${metric} at that location${rest}.`
        : `Blue is better than ${baseline ?? "the average model"} at that location${rest}, and red is worse.`;
    },
    draw({ view, width }) {
      if (!view.byPlace) return undefined;
      const { across, measure } = view.byPlace;
      const frame = renamed(longFrame(view, view.byPlace, "value"), "value", measure);
      return frame.length > 0 ? plot_heatmap(frame.toTable(), { x: across, metric: measure, width }) : undefined;
    },
  },
  {
    heading: "Who forecast what",
    caption: () =>
      "A darker tile is more scored forecasts, and a gap means that the model's mean scores cover other targets than the rest.",
    draw({ view, width }) {
      const { overTime } = view;
      const frame = overTime
        ? longFrame(view, overTime, "count").select(["model", overTime.across, "count"])
        : boardFrame(view, ["count"]);
      return frame && plot_forecast_counts(frame.toTable(), { x: overTime?.across, width });
    },
  },
];

/** Gives each ticked model a colour that no other ticked one has, while they last. A model keeps it until it is unticked. */
export function recolour(held: ReadonlyMap<string, string>, ticked: ReadonlySet<string>): Map<string, string> {
  const colours = new Map([...held].filter(([model]) => ticked.has(model)));
  for (const model of ticked) {
    const free = PALETTE.find((colour) => ![...colours.values()].includes(colour));
    if (free && !colours.has(model)) colours.set(model, free);
  }
  return colours;
}
