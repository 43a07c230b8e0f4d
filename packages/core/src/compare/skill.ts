import { ForescoreError, show, showKeys, showList } from "@forescore/frames/tables";
import { type Pooling, pooled } from "../summarise/pooling.js";
import type { AlignedGroup, ModelScores } from "./align.js";
import { baselineIndex, type Comparison, listProblem } from "./comparison.js";
import { connectedSets, isUsable, whyApart } from "./connected.js";

/** Called for each pair of models i < j that share cases, with i's scores minus j's. The arrays are reused. */
export type PairVisitor = (i: number, j: number, differences: Float64Array, cases: Int32Array) => void;

/** A group's skills, a model each, and its ratios: model i's against model j's is at `i * size + j`. */
export interface GroupSkill {
  readonly ratios: Float64Array;
  readonly skill: Float64Array;
  /** Missing for a model that is not connected with the baseline. */
  readonly scaled: Float64Array;
  /** Each model's set of connected models, numbered from 1. Skills compare only within one. */
  readonly connected: Int32Array;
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
      if (j === i || !isUsable(ratios[i * size + j])) continue;
      logs += Math.log(ratios[i * size + j]);
      count++;
    }
    skill[i] = count > 1 ? Math.exp(logs / count) : Number.NaN;
  }
  return skill;
}

/** Whether some of a group's scores are negative and others positive, so that ratios of their sums say nothing. */
export function hasBothSigns({ models }: AlignedGroup): boolean {
  return [-1, 1].every((sign) => models.some(({ values }) => values.some((value) => sign * value > 0)));
}

/** Two models' sums over the cases that both have. Plain sums serve: the terms have one sign and a fixed order. */
function sharedSums(
  spread: Float64Array,
  { cases, values }: ModelScores,
): Record<"ownSum" | "otherSum" | "count", number> {
  let ownSum = 0;
  let otherSum = 0;
  let count = 0;
  for (let k = 0; k < cases.length; k++) {
    const value = spread[cases[k]];
    if (Number.isNaN(value)) continue;
    ownSum += value;
    otherSum += values[k];
    count++;
  }
  return { ownSum, otherSum, count };
}

/** As `sharedSums`, for a measure such as the RMSE, whose ratio is not one of sums. */
function sharedRoots(pooling: Pooling, own: ModelScores, other: ModelScores): ReturnType<typeof sharedSums> {
  const sharedRows = ({ scored, cases }: ModelScores, among: Set<number>): Int32Array =>
    scored.filter((_, k) => among.has(cases[k]));
  const [first, second] = [sharedRows(own, new Set(other.cases)), sharedRows(other, new Set(own.cases))];
  return { ownSum: pooled(pooling, first), otherSum: pooled(pooling, second), count: first.length };
}

/** Finds the skills of a comparison's groups, one group at a time, and lists what stands in the way. */
export class SkillFinder {
  private readonly comparison: Comparison;
  /** One model's scores by case, NaN elsewhere, so that each other model is matched in one pass over its own. */
  private readonly spread: Float64Array;
  private readonly differences: Float64Array;
  private readonly shared: Int32Array;

  constructor(comparison: Comparison) {
    this.comparison = comparison;
    this.spread = new Float64Array(comparison.cases.count).fill(Number.NaN);
    this.differences = new Float64Array(comparison.cases.count);
    this.shared = new Int32Array(comparison.cases.count);
  }

  find(group: AlignedGroup, visit?: PairVisitor): GroupSkill {
    this.checkSigns(group);
    const size = group.models.length;
    const { ratios, overlaps, infinite } = this.ratiosOf(group, visit);
    const skill = skillFromRatios(ratios, size);
    // Ratios of 0 and infinity stay out of the means. Their absence must not sink a perfect model, or lift one that failed.
    group.models.forEach(({ values }, i) => {
      if (values.every((value) => value === 0) && ratios.subarray(i * size, (i + 1) * size).includes(0)) skill[i] = 0;
      else if (infinite.has(i) && !Number.isNaN(skill[i])) skill[i] = Number.POSITIVE_INFINITY;
    });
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
    const connected = this.connect(group, ratios, index);
    const scaled = skill.map((value, i) => {
      if (connected[i] !== connected[index]) return Number.NaN;
      return value === skill[index] ? 1 : value / skill[index];
    });
    return { ratios, skill, scaled, connected };
  }

  /** Numbers each model's connected set, and lists the sets if there are several. */
  private connect(group: AlignedGroup, ratios: Float64Array, baseline: number): Int32Array {
    const sets = connectedSets(ratios, group.models.length, baseline);
    // A model that is in no set has no skill, and is shown at the end of the last one.
    const connected = new Int32Array(group.models.length).fill(Math.max(sets.length, 1));
    for (const [k, set] of sets.entries()) for (const i of set) connected[i] = k + 1;
    if (sets.length < 2) return connected;
    const models = sets.map((set) => set.map((i) => group.models[i]));
    const shown = models.map(
      (set, k) =>
        `group ${k + 1} has ${showList(
          set.map(({ name }) => name),
          8,
        )}`,
    );
    const scaled = baseline < 0 ? "" : ", and only those in the baseline's group have a scaled skill";
    const message = `The models fall into ${sets.length} groups that share no scored case: ${shown.join("; ")}. Their skills compare only within a group${scaled}. ${whyApart(this.comparison, models)}`;
    this.list(group, "disconnected_models", message.trimEnd());
    return connected;
  }

  /** `infinite` holds the models whose sum is infinite on cases where another model's is not. */
  private ratiosOf(
    group: AlignedGroup,
    visit?: PairVisitor,
  ): { ratios: Float64Array; overlaps: number; infinite: Set<number> } {
    const { spread } = this;
    const { pooling } = this.comparison;
    const { models } = group;
    const size = models.length;
    const ratios = new Float64Array(size * size).fill(Number.NaN);
    const infinite = new Set<number>();
    let overlaps = 0;
    for (let i = 0; i < size; i++) {
      const own = models[i];
      ratios[i * size + i] = 1;
      for (let k = 0; k < own.cases.length; k++) spread[own.cases[k]] = own.values[k];
      for (let j = i + 1; j < size; j++) {
        const { ownSum, otherSum, count } = pooling?.root
          ? sharedRoots(pooling, own, models[j])
          : sharedSums(spread, models[j]);
        if (count === 0) continue;
        overlaps++;
        ratios[i * size + j] = scoreRatio(ownSum, otherSum);
        ratios[j * size + i] = scoreRatio(otherSum, ownSum);
        if (Number.isFinite(ownSum) !== Number.isFinite(otherSum)) infinite.add(Number.isFinite(ownSum) ? j : i);
        if (!isUsable(ratios[i * size + j])) {
          const message = `Its scores sum to ${ownSum} and those of ${show(models[j].name)} to ${otherSum}, so their ratio stays out of the mean ratios of both.`;
          this.list(group, "extreme_ratio", message, own.name);
        }
        visit?.(i, j, ...this.differencesFrom(models[j]));
      }
      for (let k = 0; k < own.cases.length; k++) spread[own.cases[k]] = Number.NaN;
    }
    return { ratios, overlaps, infinite };
  }

  /** The spread scores minus another model's, and the cases that both have. */
  private differencesFrom({ cases, values }: ModelScores): [Float64Array, Int32Array] {
    const { spread, differences, shared } = this;
    let count = 0;
    for (let k = 0; k < cases.length; k++) {
      const value = spread[cases[k]];
      if (Number.isNaN(value)) continue;
      shared[count] = cases[k];
      differences[count++] = value === values[k] ? 0 : value - values[k];
    }
    return [differences.subarray(0, count), shared.subarray(0, count)];
  }

  private checkSigns(group: AlignedGroup): void {
    const { metric } = this.comparison;
    const negative = group.models.some(({ values }) => values.some((value) => value < 0));
    if (!negative) return;
    if (hasBothSigns(group)) {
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
    const scored = group.models.flatMap((model) => (model.values.length > 0 ? [[model]] : []));
    const cause = whyApart(this.comparison, scored) || `Too many values of ${this.comparison.metric} are missing.`;
    this.list(
      group,
      "no_overlap",
      `No two models have scores for the same case, so none has a relative skill. ${cause}`,
    );
  }

  private list(group: AlignedGroup, code: string, message: string, model?: unknown): void {
    listProblem(this.comparison, group, code, message, model);
  }
}
