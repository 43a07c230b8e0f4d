import { HUB_OPTIONS, type HubSettings } from "@forescore/frames/files";
import type { ForecastOptions, SelectionOptions } from "@forescore/frames/forecasts";
import { MATCHING_OPTIONS, WIDE_OPTIONS, type WideOptions } from "@forescore/frames/forecasts";
import { type Names, UselessOption } from "@forescore/frames/tables";
import { ADDED_MODEL_OPTIONS, type AddedModelOptions } from "./added-models/options.js";
import type { ScoringOptions } from "./plan.js";
import type { Shard } from "./saved/shard-plan.js";
import type { ThreadOptions } from "./threads/score-files.js";

/** The options that say how an input is read, selected and scored. */
export interface InputOptions
  extends HubSettings,
    ScoringOptions,
    AddedModelOptions,
    ThreadOptions,
    WideOptions,
    Pick<ForecastOptions, "type" | "forecast_unit" | "event" | "family" | "parameters" | "predicted"> {
  readonly sheet?: string;
  readonly object?: string;
  /** A folder in which each file's scores are kept, and used again while nothing that they rest on has changed. */
  readonly cache?: string | URL;
  /** Score only this part of the hub's files. `index` runs from 1. */
  readonly shard?: Shard;
}

export interface RouteOptions extends InputOptions {
  /** The metrics that rank. They count as metrics in a table of scores, whatever their names. */
  readonly metric?: Names;
  /** Whether to tally coverage too, which a saved folder keeps for a later report. */
  readonly coverage?: boolean;
  /** Whether the results are for a report. Forecasts then keep their details, and saved folders give their tallies. */
  readonly details?: boolean;
  /** Whether saved metrics other than the one that ranks can go unread. */
  readonly rankingMetricOnly?: boolean;
  /** Whether the metrics of shards can stay on disk, as they are only reduced, one after another. */
  readonly deferMetrics?: boolean;
  /** Where the user gives a logarithm's offset, if not in the option `offset`. */
  readonly offsetSetting?: string;
  /** Where warnings go; by default to the console. */
  readonly warn?: (message: string) => void;
}

type InputKind = "hub" | "hub without config" | "table" | "score file" | "score folder";

const HUBS = ["hub", "hub without config"] as const;
const FORECASTS = [...HUBS, "table"] as const;

/** The inputs that each option applies to. With any other it is refused, or only warned of if it is harmless there. */
const USES = [
  {
    inputs: ["table"],
    options: ["type", "forecast_unit", "event", "family", "parameters", "predicted", ...WIDE_OPTIONS],
  },
  { inputs: ["table", "hub without config"], options: ["levels", "joint_across"] },
  {
    inputs: FORECASTS,
    options: ["observed", "truth", "as_of", "join", "truth_target", "truth_keys", "truth_sheet"],
  },
  { inputs: FORECASTS, options: ["transform", "offset", "history", "season", "keep_observed", ...ADDED_MODEL_OPTIONS] },
  { inputs: [...FORECASTS, "score file"], options: ["delimiter", "decimal", "date_order", "encoding"], harmless: true },
  { inputs: HUBS, options: ["cache", "shard", ...MATCHING_OPTIONS] },
  { inputs: HUBS, options: ["threads"], harmless: true },
] as const;

/** The options that every input takes. The reader refuses `sheet` and `object` for a file of another format, and `openInput` for a folder. */
type TakenByAll = keyof SelectionOptions | "metrics" | "sheet" | "object" | "on_progress" | "signal";

// This fails to compile if an option is in neither list, so that no input can ignore one in silence.
({}) satisfies Record<Exclude<keyof InputOptions, (typeof USES)[number]["options"][number] | TakenByAll>, never>;

/** Refuses the first of these options that is given. */
export function refuseOptions<T extends object>(options: T, names: readonly (keyof T & string)[], what: string): void {
  const name = names.find((key) => options[key] !== undefined);
  if (name !== undefined) throw new UselessOption(name, what);
}

/** The function that takes a run's warnings. */
export function warnerOf({ warn }: Pick<RouteOptions, "warn">): (message: string) => void {
  return warn ?? ((message) => console.warn(`forescore: ${message}`));
}

/** Warns of each of these options that is given. */
export function warnOfOptions<T extends Pick<RouteOptions, "warn">>(
  options: T,
  names: readonly (keyof T & string)[],
  what: string,
): void {
  const warn = warnerOf(options);
  for (const name of names)
    if (options[name] !== undefined) warn(`The option "${name}" has no effect on ${what}. Leave it out.`);
}

export function checkOptionsFor(kind: InputKind, options: RouteOptions): void {
  const what = kind.startsWith("hub")
    ? "a hub, whose layout settles it"
    : kind === "table"
      ? "a plain table"
      : "saved scores";
  for (const use of USES.filter(({ inputs }) => !inputs.some((input) => input === kind)))
    ("harmless" in use ? warnOfOptions : refuseOptions)(options, use.options, what);
}

/** Those of the options that concern reading a hub. */
export function hubSettingsIn(options: HubSettings): HubSettings {
  return Object.fromEntries([...HUB_OPTIONS, "levels", "joint_across"].map((name) => [name, options[name as "truth"]]));
}
