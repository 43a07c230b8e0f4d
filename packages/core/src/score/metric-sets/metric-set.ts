import type { Block } from "@forescore/frames/forecasts";
import type { Label } from "@forescore/frames/tables";
import type { Thresholds } from "../threshold-name.js";

/** Sample rules take options third. They are called with none, but TypeScript wants a key in common to accept them. */
type NoOptions = { readonly [key in "weights" | "bandwidth" | "seed"]?: undefined };

/**
 * A user's metric, called for one forecast. `predicted` is a number for point and binary forecasts, and an array of
 * rows for multivariate ones; the third argument is the quantile levels, the thresholds or the category labels. A
 * distribution comes as its parameters by name, and then its family. For categories,
 * declare `observed` as a `Label`.
 */
export type MetricFunction = (
  // Each type is all the forms at once, so that a function may use, or declare, the one that its forecast type gives it.
  observed: number & Float64Array,
  predicted: number & Float64Array & readonly Float64Array[] & Readonly<Record<string, number>>,
  keys: Float64Array & readonly Label[] & NoOptions,
) => number | boolean | null | undefined;

/** A user's metric that is given the forecast's keys by column name, and then the arguments of a `MetricFunction`. */
export interface MetricWithKeys {
  readonly with_keys: (
    keys: Readonly<Record<string, unknown>>,
    ...values: Parameters<MetricFunction>
  ) => ReturnType<MetricFunction>;
}

/** The reason why a block has no value of a metric, or a mark that validation has listed the reason already. */
export type Obstacle = { readonly reason: string } | "listed";

/** A built-in metric, which scores a whole block. */
export interface Metric<B extends Block = Block> {
  compute(block: B): Float64Array;
  /** What keeps every forecast of this block from having the metric; undefined if nothing does. */
  obstacle?(block: B): Obstacle | undefined;
  /** Why one forecast's value is missing, where validation cannot know. */
  readonly whyMissing?: string;
  /** The mean change in the series' history by which the value is then divided. */
  readonly scaledBy?: "absolute" | "squared";
  /** The range to which the observations and the predictions are clamped first. */
  readonly thresholds?: Thresholds;
  /** A problem that matters only when a metric with this entry is asked for. */
  readonly sensitiveTo?: string;
}

/** All that `core` knows of a forecast type. */
export interface MetricSet<B extends Block = Block> {
  readonly defaults: readonly string[];
  readonly metrics: Readonly<Record<string, Metric<B>>>;
  /** A metric whose name holds a parameter, such as `interval_coverage_95`. */
  parametrised?(name: string): Metric<B> | undefined;
  /** The forms of those names, as a message lists them. */
  readonly patterns?: readonly string[];
  /** For each forecast of a block, what is wrong with it that only the rules can know. It then has no scores. */
  faults?(block: B): ({ readonly code: string; readonly message: string } | undefined)[];
  /** Work that the built-in metrics would otherwise each repeat. */
  prepare?(block: B): B;
  /** The arguments for a user's metric: copies, which it may change. */
  argumentsFor(block: B, index: number): unknown[];
  /** A group of forecasts as a message names it, such as by its levels. */
  showBlock?(block: B): string;
}
