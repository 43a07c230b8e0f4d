// What a report keeps of each forecast besides its scores: enough to draw it, and to find the calibration of any selection.

import { levelIndex, OMITTED, type Packed } from "@forescore/frames/forecasts";
import { encode, Frame, groupRows, keyText } from "@forescore/frames/tables";
import { endsOf, rangeOfLevel } from "../../score/metric-sets/coverage-name.js";
import { type Outcome, outcomeOfText, outcomeText, usualLevels, visitOutcomes } from "./outcomes.js";
import { PREDICTIVE } from "./predictive.js";
import { tallyOutcomes } from "./tally.js";

/** The columns of text: a forecast's quantile levels, and its outcome. */
export const OUTCOME_COLUMNS = ["levels", "outcome"] as const;
/** The ends of two central intervals, and the median or the point forecast. */
export const BAND_COLUMNS = ["lower", "lower_50", "median", "upper_50", "upper"] as const;

export const levelsOfText = (text: string): Float64Array => Float64Array.from(text.split(","), Number);

/** The range of the outer band, in percent: 95 or 90, or else the widest that the levels have. It is never the inner band's 50. */
export function outerRange(levels: Float64Array): number | undefined {
  const ranges = Array.from(levels).flatMap((level) =>
    level < 0.5 && levelIndex(levels, 1 - level) >= 0 ? rangeOfLevel(level) : [],
  );
  return [95, 90, ...ranges].find((range) => range !== 50 && ranges.includes(range));
}

/** The places of `BAND_COLUMNS` among some levels; -1 for one that they lack. */
function bandPlaces(levels: Float64Array): number[] {
  const [lower, upper] = endsOf(outerRange(levels) ?? Number.NaN);
  return [lower, 0.25, 0.5, 0.75, upper].map((level) => (Number.isNaN(level) ? -1 : levelIndex(levels, level)));
}

/** A row for each row of the scores, with `observed` and the columns above. A forecast that is not of one number has none of them. */
export function detailsOf(packed: Packed): Frame | undefined {
  const { rows, blocks, settings } = packed;
  if (settings.type !== "point" && !PREDICTIVE[settings.type]?.quantiles) return undefined;
  const [observed, ...bands] = ["observed", ...BAND_COLUMNS].map(() => new Float64Array(rows.count).fill(Number.NaN));
  const [levelTexts, outcomes] = OUTCOME_COLUMNS.map(() => new Array<string | null>(rows.count).fill(null));
  let shape: { levels: Float64Array; text: string; places: number[] } | undefined;
  visitOutcomes(packed, usualLevels(), (forecast, outcome, quantiles, y) => {
    const { levels, sides } = outcome;
    if (shape?.levels !== levels) shape = { levels, text: levels.join(), places: bandPlaces(levels) };
    observed[forecast] = y;
    for (let k = 0; k < bands.length; k++) if (shape.places[k] >= 0) bands[k][forecast] = quantiles[shape.places[k]];
    levelTexts[forecast] = shape.text;
    if (!sides.includes(Number.NaN)) outcomes[forecast] = outcomeText(outcome);
  });
  for (const block of settings.type === "point" ? blocks : []) {
    block.forecasts.forEach((forecast, index) => {
      observed[forecast] = block.observed[index];
      bands[BAND_COLUMNS.indexOf("median")][forecast] = block.predicted.data[index];
    });
  }
  const all = new Frame([
    ["levels", encode(levelTexts)],
    ["outcome", encode(outcomes)],
    ["observed", observed],
    ...BAND_COLUMNS.map((name, k) => [name, bands[k]] as const),
  ]);
  return all.filter((forecast) => rows.status[forecast] !== OMITTED);
}

/** The tally, by the columns of `keys`, of forecasts whose outcomes are in the same rows of `details`. */
export function tallyOfDetails(keys: Frame, details: Frame): Frame {
  const groups = groupRows(keys);
  const [levelTexts, outcomes] = OUTCOME_COLUMNS.map((name) => details.column(name));
  const alike = groupRows(details.select(OUTCOME_COLUMNS).assign(keys.columns));
  const counts = new Int32Array(alike.count);
  for (const id of alike.ids) counts[id]++;
  const [knownLevels, known] = [new Map<string, Float64Array>(), new Map<string, Outcome>()];
  return tallyOutcomes(keys.take(groups.first), (add) => {
    for (const [id, row] of alike.first.entries()) {
      const [levels, outcome] = [keyText(levelTexts.at(row)), keyText(outcomes.at(row))];
      if (levels === null || outcome === null) continue;
      if (!knownLevels.has(levels)) knownLevels.set(levels, levelsOfText(levels));
      const own = knownLevels.get(levels) as Float64Array;
      if (known.get(outcome)?.levels !== own) known.set(outcome, outcomeOfText(outcome, own));
      add(groups.ids[row], known.get(outcome) as Outcome, counts[id]);
    }
  });
}
