import { ForescoreError, type Problem, show, showKeys, showList } from "@forescore/frames/tables";
import { type AlignedGroup, type ModelScores, separatingColumns } from "./align.js";
import { baselineIndex, type Comparison, listProblem } from "./comparison.js";

/** Called for each pair of models i < j that share targets, with i's scores minus j's. The arrays are reused. */
export type PairVisitor = (i: number, j: number, differences: Float64Array, targets: Int32Array) => void;

/** A group's skills, a model each, and its ratios: model i's against model j's is at `i * size + j`. */
export interface GroupSkill {
  readonly ratios: Float64Array;
  readonly skill: Float64Array;
  readonly scaled: Float64Array;
}

/** The ratio of two models' sums of scores. Two perfect models are equally good. */
export function scoreRatio(own: number, other: number): number {
  return own === 0 && other === 0 ? 1 : Math.abs(own / other);
}

/** Each model's geometric mean of its ratios that are finite and not 0, its own 1 included; NaN if it has no other. */
export function skillFromRatios(ratios: Float64Array, size: number): Float64Array {
  const skill = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let logs = 0;
    let count = 1;
    for (let j = 0; j < size; j++) {
      const log = Math.log(ratios[i * size + j]);
      if (j === i || !Number.isFinite(log)) continue;
      logs += log;
      count++;
    }
    skill[i] = count > 1 ? Math.exp(logs / count) : Number.NaN;
  }
  return skill;
}

/** Two models' sums over the targets that both have. Plain sums serve: the terms have one sign and a fixed order. */
function sharedSums(
  spread: Float64Array,
  { targets, values }: ModelScores,
): Record<"ownSum" | "otherSum" | "count", number> {
  let ownSum = 0;
  let otherSum = 0;
  let count = 0;
  for (let k = 0; k < targets.length; k++) {
    const value = spread[targets[k]];
    if (Number.isNaN(value)) continue;
    ownSum += value;
    otherSum += values[k];
    count++;
  }
  return { ownSum, otherSum, count };
}

/** Finds the skills of a comparison's groups, one group at a time, and lists what stands in the way. */
export class SkillFinder {
  private readonly comparison: Comparison;
  /** One model's scores by target, NaN elsewhere, so that each other model is matched in one pass over its own. */
  private readonly spread: Float64Array;
  private readonly differences: Float64Array;
  private readonly shared: Int32Array;

  constructor(comparison: Comparison) {
    this.comparison = comparison;
    this.spread = new Float64Array(comparison.targets.count).fill(Number.NaN);
    this.differences = new Float64Array(comparison.targets.count);
    this.shared = new Int32Array(comparison.targets.count);
  }

  find(group: AlignedGroup, visit?: PairVisitor): GroupSkill {
    this.checkSigns(group);
    const size = group.models.length;
    const { ratios, overlaps } = this.ratiosOf(group, visit);
    const skill = skillFromRatios(ratios, size);
    if (size === 1) this.list(group, "single_model", "There is only one model here, so it has no relative skill.");
    else if (overlaps === 0) this.listNoOverlap(group);
    else {
      group.models.forEach(({ name }, i) => {
        if (!Number.isNaN(skill[i])) return;
        this.list(
          group,
          "no_comparison",
          "The model has no usable ratio with another, so it has no relative skill.",
          name,
        );
      });
    }
    const { baseline } = this.comparison;
    const index = baselineIndex(this.comparison, group);
    if (baseline !== undefined && index < 0) {
      this.list(
        group,
        "no_baseline",
        `The baseline ${show(baseline)} has no scores here, so the scaled skill is missing.`,
      );
    }
    return { ratios, skill, scaled: skill.map((value) => value / (skill[index] ?? Number.NaN)) };
  }

  private ratiosOf(group: AlignedGroup, visit?: PairVisitor): { ratios: Float64Array; overlaps: number } {
    const { spread } = this;
    const { models } = group;
    const size = models.length;
    const ratios = new Float64Array(size * size).fill(Number.NaN);
    let overlaps = 0;
    for (let i = 0; i < size; i++) {
      const own = models[i];
      ratios[i * size + i] = 1;
      for (let k = 0; k < own.targets.length; k++) spread[own.targets[k]] = own.values[k];
      for (let j = i + 1; j < size; j++) {
        const { ownSum, otherSum, count } = sharedSums(spread, models[j]);
        if (count === 0) continue;
        overlaps++;
        ratios[i * size + j] = scoreRatio(ownSum, otherSum);
        ratios[j * size + i] = scoreRatio(otherSum, ownSum);
        if (!Number.isFinite(Math.log(ratios[i * size + j]))) {
          const message = `Its scores sum to ${ownSum} and those of ${show(models[j].name)} to ${otherSum}, so their ratio stays out of the relative skill of both.`;
          this.list(group, "extreme_ratio", message, own.name);
        }
        visit?.(i, j, ...this.differencesFrom(models[j]));
      }
      for (let k = 0; k < own.targets.length; k++) spread[own.targets[k]] = Number.NaN;
    }
    return { ratios, overlaps };
  }

  /** The spread scores minus another model's, and the targets that both have. */
  private differencesFrom({ targets, values }: ModelScores): [Float64Array, Int32Array] {
    const { spread, differences, shared } = this;
    let count = 0;
    for (let k = 0; k < targets.length; k++) {
      const value = spread[targets[k]];
      if (Number.isNaN(value)) continue;
      shared[count] = targets[k];
      differences[count++] = value === values[k] ? 0 : value - values[k];
    }
    return [differences.subarray(0, count), shared.subarray(0, count)];
  }

  private checkSigns(group: AlignedGroup): void {
    const { metric } = this.comparison;
    const negative = group.models.some(({ values }) => values.some((value) => value < 0));
    if (!negative) return;
    if (group.models.some(({ values }) => values.some((value) => value > 0))) {
      const where = showKeys(group.keys);
      throw new ForescoreError(
        "mixed_signs",
        `${metric} has both negative and positive values${where && ` for ${where}`}, so ratios of its means say nothing. Compare by a metric of one sign, such as crps or wis.`,
      );
    }
    this.list(
      group,
      "negative_scores",
      `All values of ${metric} are negative, so a larger relative skill is better here.`,
    );
  }

  private listNoOverlap(group: AlignedGroup): void {
    const { scores, compare, by, metric } = this.comparison;
    const candidates = scores.unit.filter((name) => name !== compare && !by.includes(name));
    const scored = group.models.filter(({ values }) => values.length > 0);
    const frame = scores.frame.take(scored.flatMap(({ rows }) => [...rows]));
    const columns = scored.length > 1 ? separatingColumns(frame, candidates, compare) : [];
    const cause =
      columns.length > 0
        ? `These columns keep them apart: ${showList(columns)}. Drop any that does not identify a target.`
        : `Too many values of ${metric} are missing.`;
    this.list(
      group,
      "no_overlap",
      `No two models have scores for the same target, so none has a relative skill. ${cause}`,
    );
  }

  private list(group: AlignedGroup, code: string, message: string, model?: unknown): void {
    listProblem(this.comparison, group, code, message, model);
  }
}

/** The names of the skill columns, each with the field of `GroupSkill` that fills it. */
export function skillColumns({ metric, baseline }: Comparison): [string, "skill" | "scaled"][] {
  const columns: [string, "skill" | "scaled"][] = [[`${metric}_relative_skill`, "skill"]];
  return baseline === undefined ? columns : [...columns, [`${metric}_scaled_relative_skill`, "scaled"]];
}

/** Whether a problem says that a group's scores are negative, so that its ratios read the other way. */
export const isNegative = ({ code }: Problem): boolean => code === "negative_scores";
