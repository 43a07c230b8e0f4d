import { confidenceLevel } from "@forescore/frames/tables";
import { jackknifeMargin, sumsOfOthers } from "@forescore/metrics/kernels";
import type { AlignedGroup } from "../align.js";
import { baselineIndex, type Comparison, listProblem } from "../comparison.js";
import { connectedSets, isUsable } from "../connected.js";
import { type GroupSkill, scoreRatio } from "../skill.js";
import type { PairSums } from "./dated-pairs.js";
import { FEWEST_DATES, type ResamplingOptions } from "./dates.js";
import { type HorizonOptions, horizonFinder } from "./horizon.js";
import type { IntervalMethod } from "./interval-method.js";

/**
 * A group's log skills with each date left out. A log skill is a mean of log ratios, so it is enough to keep, for each model
 * and date, how the sum and the number of those change. The ratios of every pair on every date would not fit in memory.
 */
class SkillsWithoutDate {
  private readonly ratios: Float64Array;
  private readonly size: number;
  /** The power of a ratio of sums that is the pair's ratio: 1/2 for the RMSE. */
  private readonly power: number;
  /** For each model, the sum and the number of its log ratios. Its own 1 is among them. */
  private readonly totals: { logs: number; count: number }[];
  private readonly logChanges: Float64Array[];
  private readonly lostCounts: Int32Array[];
  /** For each date, the pairs that have no usable ratio without it. */
  private readonly lostPairs: [number, number][][];
  private readonly linked = new Map<number, Set<number>>();
  private readonly ownLeft: Float64Array;
  private readonly otherLeft: Float64Array;

  constructor({ ratios, skill }: GroupSkill, dateCount: number, power: number) {
    this.ratios = ratios;
    this.size = skill.length;
    this.power = power;
    this.totals = Array.from(skill, () => ({ logs: 0, count: 1 }));
    this.logChanges = Array.from(skill, () => new Float64Array(dateCount));
    this.lostCounts = Array.from(skill, () => new Int32Array(dateCount));
    this.lostPairs = Array.from({ length: dateCount }, () => []);
    this.ownLeft = new Float64Array(dateCount);
    this.otherLeft = new Float64Array(dateCount);
  }

  add(i: number, j: number, { own, other, counts }: PairSums): void {
    const whole = Math.log(this.ratios[i * this.size + j]);
    this.totals[i].logs += whole;
    this.totals[j].logs -= whole;
    this.totals[i].count++;
    this.totals[j].count++;
    const [ownLeft, otherLeft] = [sumsOfOthers(own, this.ownLeft), sumsOfOthers(other, this.otherLeft)];
    const shared = counts.reduce((total, count) => total + count, 0);
    for (let date = 0; date < counts.length; date++) {
      if (counts[date] === 0) continue;
      const ratio = scoreRatio(ownLeft[date], otherLeft[date]);
      const isKept = counts[date] < shared && isUsable(ratio);
      const change = (isKept ? this.power * Math.log(ratio) : 0) - whole;
      this.logChanges[i][date] += change;
      this.logChanges[j][date] -= change;
      if (isKept) continue;
      this.lostCounts[i][date]++;
      this.lostCounts[j][date]++;
      this.lostPairs[date].push([i, j]);
    }
  }

  /** NaN where the model has no skill without the date. The skill is scaled unless `baseline` is -1. */
  logSkill(model: number, date: number, baseline: number): number {
    const count = this.totals[model].count - this.lostCounts[model][date];
    const own = count > 1 ? (this.totals[model].logs + this.logChanges[model][date]) / count : Number.NaN;
    if (baseline < 0) return own;
    return this.staysLinked(model, date, baseline) ? own - this.logSkill(baseline, date, -1) : Number.NaN;
  }

  private staysLinked(model: number, date: number, baseline: number): boolean {
    if (this.lostPairs[date].length === 0) return true;
    let linked = this.linked.get(date);
    if (linked === undefined) {
      const ratios = this.ratios.slice();
      for (const [i, j] of this.lostPairs[date]) ratios[i * this.size + j] = ratios[j * this.size + i] = Number.NaN;
      linked = new Set(connectedSets(ratios, this.size, baseline)[0]);
      this.linked.set(date, linked);
    }
    return linked.has(model);
  }
}

/**
 * The jackknife takes its degrees of freedom from the model's dates, though a scaled skill is no surer than the baseline's.
 * In simulation a 95% interval covers 90 to 93% where the baseline has half of them, and 80 to 87% where it has a fifth.
 */
function listBaselineGaps(
  comparison: Comparison,
  group: AlignedGroup,
  model: number,
  dates: readonly number[],
  baselineDates: readonly number[],
): void {
  const ofBaseline = new Set(baselineDates);
  const shared = dates.filter((date) => ofBaseline.has(date)).length;
  if (2 * shared >= dates.length) return;
  const message = `The baseline has only ${shared} of the model's ${dates.length} dates, so the interval is likely too narrow. Select the baseline's dates, or choose a baseline that has more of them.`;
  listProblem(comparison, group, "baseline_gaps", message, group.models[model].name);
}

/** Intervals from a jackknife of the log skill, which leaves out each date on which the model was compared. */
export function jackknifeIntervals(
  comparison: Comparison,
  options: ResamplingOptions & HorizonOptions,
): IntervalMethod {
  const level = confidenceLevel(options);
  const horizonOf = horizonFinder(comparison, options);
  return (group, found, dateCount) => {
    const baseline = baselineIndex(comparison, group);
    const skills = new SkillsWithoutDate(found, dateCount, comparison.pooling?.root ? 0.5 : 1);
    return {
      fewestDates: FEWEST_DATES,
      add: (i, j, sums) => skills.add(i, j, sums),
      bounds(model, compared) {
        const dates = compared[model];
        const estimate = Math.log((baseline < 0 ? found.skill : found.scaled)[model]);
        const leftOut = Float64Array.from(dates, (date) => skills.logSkill(model, date, baseline));
        if (leftOut.includes(Number.NaN)) return "decisive_date";
        const margin = jackknifeMargin(estimate, leftOut, horizonOf(group), level);
        if (Number.isNaN(margin)) return "constant_difference";
        if (baseline >= 0) listBaselineGaps(comparison, group, model, dates, compared[baseline]);
        return [Math.exp(estimate - margin), Math.exp(estimate + margin)];
      },
    };
  };
}
