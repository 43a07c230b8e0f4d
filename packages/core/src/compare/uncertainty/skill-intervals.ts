import {
  checkOptions,
  confidenceLevel,
  type ResultTable,
  reportProblems,
  type TableLike,
} from "@forescore/frames/tables";
import { CONSTANT, circularBlocks, quantileFrom, sum, sumAt } from "@forescore/metrics/kernels";
import type { AlignedGroup, ModelScores } from "../align.js";
import {
  baselineIndex,
  COMPARISON_OPTIONS,
  type Comparison,
  type ComparisonOptions,
  listProblem,
  prepareComparison,
} from "../comparison.js";
import { isUsable } from "../connected.js";
import { comparisonTable, rowsByModel, skillColumns } from "../result-rows.js";
import { type GroupSkill, SkillFinder, scoreRatio, skillFromRatios } from "../skill.js";
import {
  bootstrapFor,
  datesOfGroup,
  datesOfTargets,
  RESAMPLING_OPTIONS,
  type ResamplingOptions,
  tooFewDates,
} from "./dates.js";

export interface SkillIntervalOptions extends ComparisonOptions, ResamplingOptions {}

/** A group's skills, with the interval of the scaled one where there is a baseline, and each model's number of dates. */
export interface GroupIntervals extends GroupSkill {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly dates: Float64Array;
}

/** Two models' sums of scores over the targets that they share, and the number of those, for each date. */
interface PairSums {
  readonly i: number;
  readonly j: number;
  readonly own: Float64Array;
  readonly other: Float64Array;
  readonly counts: Float64Array;
}

type Dates = ReturnType<typeof datesOfGroup>;

/** `shared` is in the order of the model's own targets, so one pass finds them all. */
function sumsByDate({ targets, values }: ModelScores, shared: Int32Array, dates: Dates): Float64Array {
  const sums = new Float64Array(dates.count);
  for (let k = 0, next = 0; next < shared.length; k++)
    if (targets[k] === shared[next]) sums[dates.of(shared[next++])] += values[k];
  return sums;
}

function resampledSkill(pairs: readonly PairSums[], size: number, resample: Int32Array): Float64Array {
  const ratios = new Float64Array(size * size).fill(Number.NaN);
  for (const { i, j, own, other, counts } of pairs) {
    const [first, second] = [sumAt(own, resample), sumAt(other, resample)];
    if (first === 0 && second === 0 && sumAt(counts, resample) === 0) continue;
    ratios[i * size + j] = scoreRatio(first, second);
    ratios[j * size + i] = scoreRatio(second, first);
  }
  return skillFromRatios(ratios, size);
}

/** Makes the function that finds a group's skills and their percentile intervals. */
export function intervalFinder(
  comparison: Comparison,
  options: ResamplingOptions,
): (group: AlignedGroup) => GroupIntervals {
  const tail = (1 - confidenceLevel(options)) / 2;
  const allDates = datesOfTargets(comparison, options);
  const finder = new SkillFinder(comparison);
  return (group) => {
    const { models } = group;
    const dates = datesOfGroup(group, allDates);
    const bootstrap = bootstrapFor(dates.count, options);
    const pairs: PairSums[] = [];
    const compared = models.map(() => new Uint8Array(dates.count));
    const found = finder.find(group, (i, j, _, shared) => {
      const [own, other] = [i, j].map((model) => sumsByDate(models[model], shared, dates));
      const counts = new Float64Array(dates.count);
      for (const target of shared) counts[dates.of(target)]++;
      for (const model of [i, j])
        compared[model] = compared[model].map((seen, date) => seen | Number(counts[date] > 0));
      // A pair that stays out of the skill stays out of its resamples, which might miss the date of an infinite score.
      if (isUsable(scoreRatio(sum(own), sum(other)))) pairs.push({ i, j, own, other, counts });
    });
    const [lower, upper] = [0, 1].map(() => new Float64Array(models.length).fill(Number.NaN));
    const result = {
      ...found,
      lower,
      upper,
      dates: Float64Array.from(compared, (seen) => seen.filter(Boolean).length),
    };
    if (pairs.length === 0) return result;
    if (dates.count < bootstrap.needed) {
      listProblem(comparison, group, "too_few_dates", tooFewDates(dates.count, bootstrap.needed, "an interval"));
      return result;
    }

    const baseline = baselineIndex(comparison, group);
    const scaled = comparison.baseline !== undefined;
    const replicates = circularBlocks(dates.count, bootstrap).map((resample) =>
      resampledSkill(pairs, models.length, resample).map((skill) =>
        comparison.pooling?.root ? Math.sqrt(skill) : skill,
      ),
    );
    models.forEach(({ name }, i) => {
      if (!isUsable(found.skill[i]) || (scaled && !isUsable(found.scaled[i]))) return;
      const count = Math.min(result.dates[i], result.dates[baseline] ?? dates.count);
      if (count < bootstrap.needed) {
        listProblem(comparison, group, "too_few_dates", tooFewDates(count, bootstrap.needed, "its interval"), name);
        return;
      }
      // A resample may hold none of a model's dates.
      const values = Float64Array.from(replicates, (skill) => skill[i] / (scaled ? skill[baseline] : 1))
        .filter(Number.isFinite)
        .sort();
      const [low, high] = [tail, 1 - tail].map((level) => quantileFrom(0, values, level));
      if (i === baseline || high - low > CONSTANT * high) [lower[i], upper[i]] = [low, high];
      else
        listProblem(
          comparison,
          group,
          "constant_difference",
          "The model's skill is the same whichever dates are drawn, so it has no interval.",
          name,
        );
    });
    return result;
  };
}

/**
 * Each model's relative skill with a confidence interval, from a circular block bootstrap of whole dates. `lower` and
 * `upper` are those of the scaled skill where there is a baseline; `dates` counts the dates on which the model was compared.
 */
export function get_skill_intervals(scores: TableLike, options: SkillIntervalOptions = {}): ResultTable {
  checkOptions("get_skill_intervals", options, [...COMPARISON_OPTIONS, ...RESAMPLING_OPTIONS]);
  const comparison = prepareComparison(scores, options);
  const find = intervalFinder(comparison, options);
  const skills = skillColumns(comparison);
  const rows = comparison.groups.flatMap((group) => {
    const found = find(group);
    const columns = [...skills.map(({ field }) => found[field]), found.lower, found.upper, found.dates];
    return rowsByModel(group, columns, found.connected);
  });
  const table = comparisonTable(comparison, [...skills.map(({ name }) => name), "lower", "upper", "dates"], rows);
  reportProblems("get_skill_intervals", table.listProblems(), options);
  return table;
}
