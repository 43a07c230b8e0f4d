import { levelIndex, levelMeant, type QuantileBlock, roundLevel } from "@forescore/frames/forecasts";
import {
  checkOptions,
  choice,
  ForescoreError,
  type Frame,
  invalidOption,
  type ResultTable,
  reportProblems,
  resultTable,
  rowKey,
  showList,
  type TableLike,
} from "@forescore/frames/tables";
import { createRandom } from "@forescore/metrics/kernels";
import {
  diagnosticSchema,
  type GroupedForecasts,
  type GroupingOptions,
  groupForecasts,
  rowsByGroup,
} from "./grouped-forecasts.js";
import { PREDICTIVE, typesWith } from "./predictive.js";
import { PIT_COLUMNS, pitFromTally, tallyGroups } from "./tally.js";

export interface PitOptions extends GroupingOptions {
  /** The number of equal bins. By default 10; for quantile forecasts, bins run between the levels. */
  readonly bins?: number;
  /** The bins' edges, in any order; 0 and 1 are added. For quantile forecasts, they must be among the levels. */
  readonly breaks?: ArrayLike<number>;
  /** Where the observation has probability of its own: spread it evenly (the default), or draw a point. */
  readonly integers?: "nonrandom" | "random";
  readonly seed?: number;
}

const MOST_BINS = 10_000;

/** An edge that was given in single precision is the decimal that it stands for. */
function edgeMeant(edge: number): number {
  return Math.fround(edge) === edge ? levelMeant(edge) : edge;
}

function readEdges({ bins, breaks }: PitOptions): number[] | undefined {
  if (bins !== undefined && breaks !== undefined)
    throw new ForescoreError("invalid_option", 'Both "bins" and "breaks" are given. Give one.');
  if (bins !== undefined) {
    if (!Number.isInteger(bins) || bins < 1 || bins > MOST_BINS)
      throw invalidOption("bins", bins, `a whole number from 1 to ${MOST_BINS}`);
    return Array.from({ length: bins + 1 }, (_, k) => k / bins);
  }
  if (breaks === undefined) return undefined;
  const edges = Array.from(breaks);
  if (edges.length === 0 || !edges.every((edge) => typeof edge === "number" && edge >= 0 && edge <= 1)) {
    throw invalidOption("breaks", breaks, "an array of numbers from 0 to 1");
  }
  return [...new Map([...edges.map(edgeMeant), 0, 1].map((edge) => [roundLevel(edge), edge])).values()].sort(
    (a, b) => a - b,
  );
}

function quantileHistogram(grouped: GroupedForecasts, given?: readonly number[]): Frame {
  const edges = given?.slice(1, -1).map(roundLevel);
  const blocks = grouped.packed.blocks as QuantileBlock[];
  const absent = edges?.filter((edge) => blocks.every(({ levels }) => levelIndex(levels, edge) < 0)) ?? [];
  if (absent.length > 0 && blocks.length > 0) {
    throw new ForescoreError(
      "invalid_option",
      `No forecast has a quantile at ${showList(absent)}, so no bin can end there. Give "breaks" from ${showList([...blocks[0].levels], 30)}.`,
    );
  }
  return pitFromTally(tallyGroups(grouped, [], true), grouped.keys.names, edges);
}

/** A random number for each forecast that follows from its keys, and so not from the order or presence of others. */
function randomByKeys(units: Frame, seed?: number): (forecast: number) => number {
  const start = Math.floor(createRandom(seed)() * 2 ** 32);
  const columns = units.names.sort().map((name) => units.column(name));
  return (forecast) => {
    let hash = start;
    for (const character of rowKey(columns, forecast))
      hash = Math.imul(hash ^ (character.codePointAt(0) as number), 0x01000193);
    return createRandom(hash)();
  };
}

/** A value that only rounding takes past an edge, as it does 0.1 + 0.2, is on it. */
const ON_EDGE = 1e-12;

/** Adds mass 1, spread evenly from `low` to `high`. A point goes to the bin that is closed on its right. */
function spread(masses: Float64Array, edges: readonly number[], low: number, high: number): void {
  if (high - low <= ON_EDGE) {
    masses[edges.findIndex((edge, k) => k > 0 && Math.min(high, 1) <= edge + ON_EDGE) - 1]++;
    return;
  }
  for (let bin = 0; bin < masses.length; bin++) {
    masses[bin] += Math.max(0, Math.min(high, edges[bin + 1]) - Math.max(low, edges[bin])) / (high - low);
  }
}

function rangeHistogram(
  { packed, keys, ids }: GroupedForecasts,
  edges: readonly number[],
  random?: (forecast: number) => number,
): Frame {
  const masses = Array.from({ length: keys.length }, () => new Float64Array(edges.length - 1));
  const counts = new Int32Array(keys.length);
  for (const block of packed.blocks) {
    const rangeAt = PREDICTIVE[packed.settings.type]?.pit?.(block);
    block.forecasts.forEach((forecast, index) => {
      const [low, high] = rangeAt?.(index) ?? [Number.NaN, Number.NaN];
      if (Number.isNaN(low + high)) return;
      const point = random && low + random(forecast) * (high - low);
      spread(masses[ids[forecast]], edges, point ?? low, point ?? high);
      counts[ids[forecast]]++;
    });
  }
  return rowsByGroup(keys, PIT_COLUMNS, (group) =>
    Array.from(counts[group] > 0 ? masses[group] : [], (mass, bin) => [
      edges[bin],
      edges[bin + 1],
      mass / counts[group] / (edges[bin + 1] - edges[bin]),
      counts[group],
    ]),
  );
}

/**
 * The histogram of the probability integral transform for each group, which is flat for calibrated forecasts. Its bars
 * total 1. Takes quantile, sample, distribution and ordinal forecasts.
 */
export function get_pit_histogram(data: TableLike, options: PitOptions = {}): ResultTable {
  checkOptions("get_pit_histogram", options, ["by", "bins", "breaks", "integers", "seed", "on_problem"]);
  const edges = readEdges(options);
  const randomised = choice("integers", options.integers, ["nonrandom", "random"]) === "random";
  const [grouped, problems] = groupForecasts("get_pit_histogram", data, typesWith("quantiles", "pit"), options);
  const { settings, rows } = grouped.packed;
  if (randomised && !PREDICTIVE[settings.type]?.pit)
    throw invalidOption("integers", "random", '"nonrandom" for quantile forecasts, which give no value a probability');
  const frame = PREDICTIVE[settings.type]?.pit
    ? rangeHistogram(
        grouped,
        edges ?? (readEdges({ bins: 10 }) as number[]),
        randomised ? randomByKeys(rows.units, options.seed) : undefined,
      )
    : quantileHistogram(grouped, edges);
  reportProblems("get_pit_histogram", problems, options);
  return resultTable(frame, problems, diagnosticSchema(grouped.packed));
}
