import { plainName } from "../table/names.js";

/** The key columns that mean something of their own. */
export interface KeyRoles {
  readonly model?: string;
  /** The columns that say what is forecast, such as cases or deaths. Leaderboards keep their values apart. */
  readonly targets: readonly string[];
  /** When a forecast was made. */
  readonly round?: string;
  /** The date that a forecast is of. */
  readonly targetDate?: string;
  /** The column of scales, if it has been renamed. */
  readonly scale?: string;
}

export const MODEL_COLUMNS = ["model", "model_id"];
export const TARGET_COLUMNS = ["target", "target_type", "variable"];
export const ROUND_COLUMNS = [
  "reference_date",
  "origin_date",
  "forecast_date",
  "reference_datetime",
  "round_id",
  "round",
  "cutoff",
];
export const TARGET_DATE_COLUMNS = ["target_end_date", "target_date", "datetime", "ds"];

/**
 * The roles among the columns `names`. Those that are `known` stand while their columns do, and the others are guessed
 * from the usual names, in any case or spacing. A column called `model` is always the model.
 */
export function keyRoles(names: readonly string[], known: Partial<KeyRoles> = {}): KeyRoles {
  const plain = names.map(plainName);
  const spelt = (name: string | undefined): string | undefined =>
    name === undefined || names.includes(name) ? name : names[plain.indexOf(name)];
  const present = (candidates: readonly (string | undefined)[]): string[] =>
    [...new Set(candidates.map(spelt))].filter((name) => name !== undefined);
  return {
    model: present(["model", known.model, ...MODEL_COLUMNS])[0],
    targets: present([...(known.targets ?? []), ...TARGET_COLUMNS]),
    round: present([known.round, ...ROUND_COLUMNS])[0],
    targetDate: present([known.targetDate, ...TARGET_DATE_COLUMNS])[0],
    ...(known.scale !== undefined && names.includes(known.scale) && { scale: known.scale }),
  };
}
