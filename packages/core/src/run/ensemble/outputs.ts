// Which of a hub's output types a method combines.

import { OUTPUT_TYPES, type OutputName, readSelection, type SelectionOptions } from "@forescore/frames/forecasts";
import { ForescoreError, invalidOption, showList } from "@forescore/frames/tables";
import { type EnsembleMethod, methodsFor } from "../../reference/methods.js";

/** The output types that a hubverse file holds. */
export const SUBMITTED_OUTPUTS = ["quantile", "mean", "median", "pmf", "cdf", "sample"] as const satisfies OutputName[];
export type SubmittedOutput = (typeof SUBMITTED_OUTPUTS)[number];

/** The method that combines an output type, or undefined if there is none. The mean of a pool is the mean of its means. */
export function methodForOutput(output: SubmittedOutput, method: EnsembleMethod): EnsembleMethod | undefined {
  if (output === "mean" && method === "linear_pool") return "mean";
  return methodsFor(OUTPUT_TYPES[output].type).includes(method) ? method : undefined;
}

/** Why a method leaves an output type out. `option` is the option that chose the method. */
export function whyNotCombined(output: SubmittedOutput, method: EnsembleMethod, option: string): string {
  const others = showList(methodsFor(OUTPUT_TYPES[output].type));
  return `The ensemble "${method}" is not defined for the output type "${output}". Give the option "${option}" as ${others}, or choose others with the option "output_types".`;
}

/** The output types to read. One that is named must be one that the method combines. */
export function outputsToRead(options: SelectionOptions, method: EnsembleMethod, option: string): SubmittedOutput[] {
  if (options.output_types === undefined) return [...SUBMITTED_OUTPUTS];
  return readSelection(options).outputs.map((name) => {
    const output = SUBMITTED_OUTPUTS.find((own) => own === name);
    if (!output) throw invalidOption("output_types", name, `any of ${showList(SUBMITTED_OUTPUTS)}`);
    if (methodForOutput(output, method)) return output;
    throw new ForescoreError("invalid_option", whyNotCombined(output, method, option), { option });
  });
}
