// What the page calls columns, keys and metrics.

import { encode, type Frame, type KeyLabels, mapKeys } from "@forescore/frames/tables";
import { metricWords } from "../../plot/parts/titles.js";
import { textOf } from "../keys.js";

export const columnName = (column: string): string =>
  (column === "unique_id" ? "series" : column).replace(/_id$/, "").replaceAll("_", " ");

export const plural = (noun: string): string =>
  /s$/.test(noun) ? noun : noun.replace(/([^aeiou])y$/, "$1ie").concat("s");

export class Names {
  private readonly labels: KeyLabels;

  constructor(labels: KeyLabels) {
    this.labels = labels;
  }

  /** A key's name. Where two keys have one name, each keeps its key beside it. */
  of(column: string, key: string): string {
    const names = Object.hasOwn(this.labels, column) ? this.labels[column] : {};
    if (!Object.hasOwn(names, key)) return key;
    return Object.values(names).filter((name) => name === names[key]).length > 1
      ? `${names[key]} (${key})`
      : names[key];
  }

  /** The table with the names of a column's keys in their place. */
  inTable(frame: Frame, column: string): Frame {
    if (!Object.hasOwn(this.labels, column)) return frame;
    return frame.assign([[column, mapKeys(encode(frame.column(column)), (key) => this.of(column, textOf(key)))]]);
  }
}

const MEANINGS: Readonly<Record<string, string>> = {
  wis: "Weighted interval score: the distance between the forecast and the observation, in the data's unit. Lower is better.",
  crps: "Continuous ranked probability score: the distance between the forecast and the observation, in the data's unit. Lower is better.",
  rps: "Ranked probability score: the squared distance between the forecast and the outcome, over ordered categories. Lower is better.",
  overprediction: "The part of the score that comes from forecasts that were too high.",
  underprediction: "The part of the score that comes from forecasts that were too low.",
  dispersion: "The part of the score that comes from the forecasts' width.",
  bias: "From -1, always too low, to 1, always too high. 0 is best.",
  ae_median: "The absolute error of the forecast's median. Lower is better.",
  ae_point: "The absolute error of the point forecast. Lower is better.",
  se_point: "The squared error of the point forecast. Lower is better.",
  se_mean: "The squared error of the forecast's mean. Lower is better.",
  log_score: "Minus the log of the probability or density that was given to what happened. Lower is better.",
  brier_score: "The squared error of the probability. Lower is better.",
  dss: "Dawid-Sebastiani score, which judges the forecast's mean and variance. Lower is better.",
  mad: "The median absolute deviation of the draws, which is their width whatever happened.",
  energy_score: "The distance between a joint forecast and the observations. Lower is better.",
  variogram_score: "How far a joint forecast misses the differences between its dimensions. Lower is better.",
};

export const metricName = (metric: string): string => metricWords(metric, "short");

export function metricMeaning(metric: string): string {
  const range = /^interval_coverage_(.+)/.exec(metric)?.[1];
  if (range !== undefined)
    return `The share of observations inside the central ${range}% interval, which should be about ${range}%.`;
  return Object.hasOwn(MEANINGS, metric) ? MEANINGS[metric] : `The ${metricWords(metric)} of the model's forecasts.`;
}
