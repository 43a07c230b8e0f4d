// The sections of coverage and of the PIT.

import { counted, type Frame } from "@forescore/frames/tables";
import { showEnsembleSize, smallEnsembles } from "../../diagnose/calibration/small-ensembles.js";
import { coverageFromTally, groupsWithoutRanks, pitFromTally } from "../../diagnose/calibration/tally-tables.js";
import { plot_interval_coverage, plot_quantile_coverage } from "../../plot/figures/coverage.js";
import { plot_pit } from "../../plot/figures/pit.js";
import { PALETTE } from "../../plot/parts/colours.js";
import { MODEL } from "../data.js";
import { rowsWhere, sortedKeys, testsOfKeys, textOf } from "../keys.js";
import { html } from "./dom.js";
import { type Content, captioned, figureOf, type Section, type Showing, unweightedNote } from "./section.js";

const MOST_NAMED = 6;

function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (rest > 0 ? ` and ${counted(rest, "other")}` : "");
}

/** What the caption of the coverage adds where it would otherwise mislead. */
function smallEnsembleNote(coverage: Frame): string {
  const limits = smallEnsembles(coverage, [MODEL])
    .sort((a, b) => a.limit - b.limit)
    .map(
      ({ keys, limit }) => `${textOf(keys[MODEL])} (${showEnsembleSize(limit)}, ${Number((100 * limit).toFixed(1))}%)`,
    );
  if (limits.length === 0) return "";
  return ` Some ensembles are too small for the widest intervals, and look too narrow here even if they are calibrated. These are their sizes, and the most that calibrated ones would cover: ${listed(limits)}. Their PIT histograms allow for their size.`;
}

function olderTallyNote(tally: Frame): string {
  const older = sortedKeys(groupsWithoutRanks(tally, [MODEL]).column(MODEL));
  if (older.length === 0) return "";
  const whose = older.length === sortedKeys(tally.column(MODEL)).length ? "These bars" : `The bars of ${listed(older)}`;
  return ` ${whose} come from an older tally, saved by an earlier release, and are not by rank: small counts pile up on the left and small ensembles make a U, even when they are calibrated. Score the forecasts again to correct that.`;
}

function ofTally(id: string, heading: string, show: (tally: Frame, showing: Showing) => Content | string): Section {
  return {
    id,
    heading,
    follows: ["ticks"],
    applies: ({ scope: { outcomes, tally } }) => (outcomes ?? tally) !== undefined,
    show(showing) {
      const tally = showing.view.tally();
      if (typeof tally === "string")
        return "This report was made from saved scores, which keep calibration only by model and horizon. Widen the selection, or make the report from the forecasts.";
      return tally?.length ? show(tally, showing) : "None of these forecasts has all its quantiles.";
    },
  };
}

export const COVERAGE: Section = ofTally("coverage", "Coverage", (tally, { view, width, ticked, colours }) => {
  const table = coverageFromTally(tally, [MODEL]);
  const present = sortedKeys(table.column(MODEL));
  const options = {
    // Among many grey lines, a grey band could not be seen.
    band: view.models.length > PALETTE.length ? (false as const) : undefined,
    width: width >= 1000 ? Math.floor(width / 2) - 12 : Math.min(width, 640),
    highlight: ticked.filter((model) => present.includes(model)),
    colours,
  };
  const intervals = `A calibrated model follows the diagonal, and one below it gives intervals that are too narrow.${unweightedNote(view)}${smallEnsembleNote(table)}`;
  const quantiles =
    "Where a line is above the diagonal the model's quantiles are too high, and where it is below, too low.";
  const figures = [
    captioned("Coverage of intervals", plot_interval_coverage(table.toTable(), options), intervals),
    captioned("Coverage of quantiles", plot_quantile_coverage(table.toTable(), options), quantiles),
  ];
  return { nodes: [html("div", { class: width >= 1000 ? "pair" : "" }, ...figures)], table: () => table };
});

export const PIT: Section = ofTally("pit", "PIT histograms", (tally, { view, width, ticked, colours }) => {
  const table = pitFromTally(tally, [MODEL], "rank");
  const own = table.take(rowsWhere(table, testsOfKeys({ [MODEL]: ticked })));
  const caption = `Flat is calibrated, a U is too narrow, a hump is too wide, and more weight on the right means that forecasts were too low.${unweightedNote(view)}${olderTallyNote(tally)}`;
  return own.length > 0
    ? figureOf(plot_pit(own.toTable(), { width, colours }), caption, table)
    : "Tick a model in the leaderboard.";
});
