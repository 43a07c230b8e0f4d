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
import { massUpTo, NO_RANGE, PIT_METHODS, type PitMethod } from "./pit-range.js";
import { PREDICTIVE, typesWith } from "./predictive.js";
import { tallyGroups } from "./tally.js";
import { PIT_COLUMNS, pitFromTally } from "./tally-tables.js";

export interface PitOptions extends GroupingOptions {
  /**
   * `"rank"`, the default, is flat for calibrated ensembles of any size, and allows for quantiles that equal the observation.
   * `"edf"` takes the draws or the quantiles for the whole distribution, as scoringutils does.
   */
  readonly method?: "rank" | "edf";
  /** The number of equal bins. By default 10; for quantile forecasts, bins run between the levels. */
  readonly bins?: number;
  /** The bins' edges, in any order; 0 and 1 are added. For quantile forecasts, they must be among the levels. */
  readonly breaks?: ArrayLike<number>;
  /** Where the observation has probability of its own: spread it evenly (the default), or draw a point. */
  readonly integers?: "nonrandom" | "random";
  /** For `integers: "random"`: the seed, which has a fixed default. */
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

function quantileHistogram(grouped: GroupedForecasts, method: PitMethod, given?: readonly number[]): Frame {
  const edges = given?.slice(1, -1).map(roundLevel);
  const blocks = grouped.packed.blocks as QuantileBlock[];
  const absent = edges?.filter((edge) => blocks.every(({ levels }) => levelIndex(levels, edge) < 0)) ?? [];
  if (absent.length > 0 && blocks.length > 0) {
    throw new ForescoreError(
      "invalid_option",
      `No forecast has a quantile at ${showList(absent)}, so no bin can end there. Give "breaks" from ${showList([...blocks[0].levels], 30)}.`,
    );
  }
  return pitFromTally(tallyGroups(grouped, [], true), grouped.keys.names, method, edges);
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

/** Adds mass 1, spread evenly from `low` to `high`. The first bin holds a point at 0 too. */
function spread(masses: Float64Array, edges: readonly number[], low: number, high: number): void {
  for (let bin = 0, reached = 0; bin < masses.length && reached < 1; bin++) {
    const mass = massUpTo(edges[bin + 1], low, high);
    masses[bin] += mass - reached;
    reached = mass;
  }
}

function rangeHistogram(
  { packed, keys, ids }: GroupedForecasts,
  method: PitMethod,
  edges: readonly number[],
  random?: (forecast: number) => number,
): Frame {
  const masses = Array.from({ length: keys.length }, () => new Float64Array(edges.length - 1));
  const counts = new Int32Array(keys.length);
  for (const block of packed.blocks) {
    const rangeAt = PREDICTIVE[packed.settings.type]?.pit?.(block, method);
    block.forecasts.forEach((forecast, index) => {
      const [low, high] = rangeAt?.(index) ?? NO_RANGE;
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
 *
 * @returns The columns of `by`, `bin_lower`, `bin_upper`, `density` and `count`.
 */
export function get_pit_histogram(data: TableLike, options: PitOptions = {}): ResultTable {
  checkOptions("get_pit_histogram", options, ["by", "method", "bins", "breaks", "integers", "seed", "on_problem"]);
  const edges = readEdges(options);
  const method = choice("method", options.method, PIT_METHODS);
  const randomised = choice("integers", options.integers, ["nonrandom", "random"]) === "random";
  const [grouped, problems] = groupForecasts("get_pit_histogram", data, typesWith("quantiles", "pit"), options);
  const { settings, rows } = grouped.packed;
  if (randomised && !PREDICTIVE[settings.type]?.pit)
    throw invalidOption("integers", "random", '"nonrandom" for quantile forecasts, which give no value a probability');
  const frame = PREDICTIVE[settings.type]?.pit
    ? rangeHistogram(
        grouped,
        method,
        edges ?? (readEdges({ bins: 10 }) as number[]),
        randomised ? randomByKeys(rows.units, options.seed) : undefined,
      )
    : quantileHistogram(grouped, method, edges);
  reportProblems("get_pit_histogram", problems, options);
  return resultTable(frame, problems, diagnosticSchema(grouped.packed));
}
