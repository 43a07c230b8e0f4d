import { confidenceLevel } from "@forescore/frames/tables";
import { CONSTANT, circularBlocks, quantileFrom, sumAt } from "@forescore/metrics/kernels";
import { baselineIndex, type Comparison } from "../comparison.js";
import { scoreRatio, skillFromRatios } from "../skill.js";
import { bootstrapFor, type ResamplingOptions } from "./dates.js";
import type { IntervalMethod } from "./interval-method.js";

/** A copy of the sums of models i and j. */
interface KeptPair extends Readonly<Record<"own" | "other" | "counts", Float64Array>> {
  readonly i: number;
  readonly j: number;
}

function resampledSkill(pairs: readonly KeptPair[], size: number, resample: Int32Array): Float64Array {
  const ratios = new Float64Array(size * size).fill(Number.NaN);
  for (const { i, j, own, other, counts } of pairs) {
    const [first, second] = [sumAt(own, resample), sumAt(other, resample)];
    if (first === 0 && second === 0 && sumAt(counts, resample) === 0) continue;
    ratios[i * size + j] = scoreRatio(first, second);
    ratios[j * size + i] = scoreRatio(second, first);
  }
  return skillFromRatios(ratios, size);
}

/** Percentile intervals from a circular block bootstrap of whole dates. */
export function bootstrapIntervals(comparison: Comparison, options: ResamplingOptions): IntervalMethod {
  const tail = (1 - confidenceLevel(options)) / 2;
  return (group, _, dateCount) => {
    const bootstrap = bootstrapFor(dateCount, options);
    const baseline = baselineIndex(comparison, group);
    const pairs: KeptPair[] = [];
    let replicates: Float64Array[] | undefined;
    return {
      fewestDates: bootstrap.needed,
      add(i, j, { own, other, counts }) {
        pairs.push({ i, j, own: own.slice(), other: other.slice(), counts: Float64Array.from(counts) });
      },
      bounds(model) {
        replicates ??= circularBlocks(dateCount, bootstrap).map((resample) =>
          resampledSkill(pairs, group.models.length, resample).map((skill) =>
            comparison.pooling?.root ? Math.sqrt(skill) : skill,
          ),
        );
        // A resample may hold none of a model's dates.
        const values = Float64Array.from(replicates, (skill) => skill[model] / (baseline < 0 ? 1 : skill[baseline]))
          .filter(Number.isFinite)
          .sort();
        const [low, high] = [tail, 1 - tail].map((level) => quantileFrom(0, values, level));
        return high - low > CONSTANT * high ? [low, high] : "constant_difference";
      },
    };
  };
}
