import { type Frame, invalidOption, keyRoles, showList } from "@forescore/frames/tables";
import { labelsIn, sortedLabels } from "./panels.js";
import { labelOf } from "./text.js";

/** One round or several, as the forecasts name them. */
export type Rounds = string | number | Date | readonly (string | number | Date)[];

/** The forecasts of the rounds that the option "rounds" lists. */
export function chosenRounds(forecasts: Frame, rounds: Rounds | undefined): Frame {
  if (rounds === undefined) return forecasts;
  const { round } = keyRoles(forecasts.names);
  if (round === undefined)
    throw invalidOption("rounds", rounds, "no value, or forecasts with a column of rounds, such as reference_date");
  const [wanted, present] = [[rounds].flat().map(labelOf), sortedLabels(forecasts, round)];
  const unknown = wanted.find((label) => !present.includes(label));
  if (wanted.length === 0 || unknown !== undefined)
    throw invalidOption("rounds", unknown ?? rounds, `values of ${labelOf(round)}: ${showList(present, 60)}`);
  const labels = labelsIn(forecasts, round);
  return forecasts.filter((row) => wanted.includes(labels[row]));
}
