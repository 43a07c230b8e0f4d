// What a report embeds. Its page selects and ranks these scores with the library's own code.

import type { KeyLabels, Schema } from "@forescore/frames/tables";
import type { PackedTable } from "./packed-table.js";

export interface ReportData {
  readonly title: string;
  readonly intro?: string;
  /** How the scores came about, as headed sentences. */
  readonly facts: readonly (readonly [heading: string, text: string])[];
  /** The columns by which a ranking is chosen, such as `target` and `scale`. */
  readonly choices: readonly string[];
  readonly labels: KeyLabels;
  readonly rankings: readonly Ranking[];
  /** The least share that the page opens with. */
  readonly minShare: number;
  readonly problems: readonly ProblemGroup[];
}

/** The scores of one output type, target and scale, which are ranked together. Their models are in the column `model`. */
export interface Ranking {
  readonly choice: Readonly<Record<string, string>>;
  readonly schema: Schema;
  /** The column of the dates, and the options of ranking. */
  readonly time?: string;
  readonly metric?: string;
  readonly baseline?: string;
  readonly horizon?: number;
  /** The page opens on the first. */
  readonly sets: readonly EvaluationSet[];
  readonly scores: PackedTable;
  /** From forecasts with quantiles: their outcomes. From those of a number: their observations and bands. Both are in the rows of the scores. */
  readonly outcomes?: PackedTable;
  readonly bands?: PackedTable;
  /** Whether the file had no room for some of the bands, and the first round that has them. */
  readonly lacksBands?: boolean;
  readonly bandsFrom?: string;
  /** From a saved folder: its tally of coverage, by model and horizon. */
  readonly tally?: PackedTable;
}

/** A named selection: the allowed keys of some columns. */
export interface EvaluationSet {
  readonly name: string;
  readonly keys: Readonly<Record<string, readonly string[]>>;
}

export interface ProblemGroup {
  readonly code: string;
  readonly count: number;
  readonly examples: readonly string[];
}

export const MODEL = "model";

/** What a ranking's times are. Those of a legacy hub are the dates that were forecast, and not its rounds. */
export function nounOfTime({ time, schema: { roles } }: Pick<Ranking, "time" | "schema">): string {
  return time === roles.round && time !== roles.targetDate ? "round" : "date";
}
