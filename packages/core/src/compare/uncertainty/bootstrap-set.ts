import { counted } from "@forescore/frames/tables";
import { circularBlocks, confidenceSetPValues } from "@forescore/metrics/kernels";
import { pooled } from "../../summarise/pooling.js";
import { mean } from "../../summarise/summarise.js";
import type { AlignedGroup } from "../align.js";
import { withCases } from "../align.js";
import { type Comparison, listProblem } from "../comparison.js";
import { bootstrapFor, datesOfCases, datesOfGroup, type ResamplingOptions, tooFewDates } from "./dates.js";
import type { SetEvidence } from "./pairwise-set.js";

/** Below this share of a group's cases, a set says little of the whole. */
const FEW_SHARED = 0.5;

/** The group with only the cases that all its models have, and the number of all its cases. */
function sharedPart(group: AlignedGroup): [AlignedGroup, number] {
  const counts = new Map<number, number>();
  for (const { cases } of group.models) for (const caseId of cases) counts.set(caseId, (counts.get(caseId) ?? 0) + 1);
  return [withCases(group, (caseId) => counts.get(caseId) === group.models.length), counts.size];
}

/** Makes the function that tests a group's models as Hansen, Lunde and Nason (2011) do, on the cases that all share. */
export function bootstrapSet(comparison: Comparison, options: ResamplingOptions): (group: AlignedGroup) => SetEvidence {
  const allDates = datesOfCases(comparison, options);
  return (whole) => {
    const list = (code: string, message: string, model?: unknown): void =>
      listProblem(comparison, whole, code, message, model);
    const [group, cases] = sharedPart(whole);
    const { models } = group;
    const dates = datesOfGroup(group, allDates);
    const bootstrap = bootstrapFor(dates.count, options);
    const shared = models[0].cases.length;
    // Each date weighs as much as it has cases, so that the mean of the losses is the model's mean score.
    const losses = models.map(({ cases: own, values }) => {
      const sums = new Float64Array(dates.count);
      for (let k = 0; k < own.length; k++) sums[dates.of(own[k])] += values[k];
      return sums.map((total) => total / (shared / dates.count));
    });
    const { pooling } = comparison;
    const means = Float64Array.from(losses, (own, i) => (pooling ? pooled(pooling, models[i].scored) : mean(own)));
    const pValues = new Float64Array(models.length).fill(Number.NaN);
    const finite = models.flatMap((_, i) => (Number.isFinite(means[i]) ? [i] : []));

    if (shared < FEW_SHARED * cases || shared === 0) {
      const fix =
        'Set the option "method" to "pairwise", keep well-covered cases with filter_scores, or fill the gaps with impute_missing_scores.';
      list(
        "few_shared_targets",
        `All ${models.length} models share ${shared} of ${counted(cases, "case")}, and the confidence set uses only those. ${fix}`,
      );
    }
    for (const [i, { name }] of models.entries()) {
      if (shared > 0 && !finite.includes(i))
        list("infinite_scores", "A score is infinite, so the model is left out of the test.", name);
    }
    if (shared > 0 && finite.length < 2)
      list("single_model", "There are no two models to test here, so there is no confidence set.");
    else if (shared > 0 && dates.count < bootstrap.needed)
      list("too_few_dates", tooFewDates(dates.count, bootstrap.needed, "a confidence set"));
    else if (shared > 0) {
      const found = confidenceSetPValues(
        finite.map((i) => losses[i]),
        circularBlocks(dates.count, bootstrap),
      );
      finite.forEach((i, k) => {
        pValues[i] = found[k];
        if (Number.isNaN(found[k]))
          list(
            "constant_difference",
            "The model differs from the other best ones by the same amount whichever dates are drawn, so it has no p-value.",
            models[i].name,
          );
      });
    }
    return { means, pValues };
  };
}
