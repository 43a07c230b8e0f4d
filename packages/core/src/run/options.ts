import { HUB_OPTIONS, type HubSettings } from "@forescore/frames/files";
import type { ForecastOptions } from "@forescore/frames/forecasts";
import { UselessOption } from "@forescore/frames/tables";
import type { ScoringOptions } from "./plan.js";
import type { Shard } from "./saved/shard-plan.js";
import type { ThreadOptions } from "./threads/score-files.js";

/** The options that say how an input is read, selected and scored. */
export interface InputOptions
  extends HubSettings,
    ScoringOptions,
    ThreadOptions,
    Pick<ForecastOptions, "type" | "forecast_unit" | "event" | "family" | "parameters" | "predicted"> {
  readonly sheet?: string;
  /** A folder in which each file's scores are kept, and used again while nothing that they rest on has changed. */
  readonly cache?: string | URL;
  /** Score only this part of the hub's files. `index` runs from 1. */
  readonly shard?: Shard;
}

export interface RouteOptions extends InputOptions {
  /** The metric that ranks. It counts as a metric in a table of scores, whatever its name. */
  readonly metric?: string;
  /** Whether to tally coverage too, which a report needs and scores do not hold. */
  readonly coverage?: boolean;
  /** Whether saved metrics other than the one that ranks can go unread. */
  readonly rankingMetricOnly?: boolean;
  /** Where warnings go; by default to the console. */
  readonly warn?: (message: string) => void;
}

/** The kinds of input, as messages name them. */
const INPUTS = {
  hub: "a hub, whose layout settles it",
  "hub without config": "a hub, whose layout settles it",
  table: "a plain table",
  "score file": "saved scores",
  "score folder": "saved scores",
};

type InputKind = keyof typeof INPUTS;

/** The inputs that an option applies to. With any other it is refused, or only warned of if it is harmless there. */
interface OptionUse {
  readonly inputs: readonly InputKind[];
  readonly harmless?: boolean;
}

const HUBS = ["hub", "hub without config"] as const;
const EVERY: OptionUse = { inputs: [...HUBS, "table", "score file", "score folder"] };
const FORECASTS: OptionUse = { inputs: [...HUBS, "table"] };
const TABLE: OptionUse = { inputs: ["table"] };
const NO_CONFIG: OptionUse = { inputs: ["hub without config", "table"] };
const TEXT_FILES: OptionUse = { inputs: [...HUBS, "table", "score file"], harmless: true };

/** The compiler holds this table to `InputOptions`, so that a new option cannot be ignored by some input in silence. */
const USES: Record<keyof InputOptions, OptionUse> = {
  type: TABLE,
  forecast_unit: TABLE,
  event: TABLE,
  family: TABLE,
  parameters: TABLE,
  predicted: TABLE,
  levels: NO_CONFIG,
  joint_across: NO_CONFIG,
  observed: FORECASTS,
  truth: FORECASTS,
  as_of: FORECASTS,
  join: FORECASTS,
  truth_target: FORECASTS,
  transform: FORECASTS,
  delimiter: TEXT_FILES,
  decimal: TEXT_FILES,
  date_order: TEXT_FILES,
  encoding: TEXT_FILES,
  // The reader refuses it for any file but a workbook, and `openInput` does for a folder.
  sheet: EVERY,
  models: EVERY,
  targets: EVERY,
  output_types: EVERY,
  from: EVERY,
  to: EVERY,
  metrics: EVERY,
  threads: { inputs: HUBS, harmless: true },
  cache: { inputs: HUBS },
  shard: { inputs: HUBS },
  on_progress: EVERY,
  signal: EVERY,
};

/** Refuses the first of these options that is given. */
export function refuseOptions<T extends object>(options: T, names: readonly (keyof T & string)[], what: string): void {
  const name = names.find((key) => options[key] !== undefined);
  if (name !== undefined) throw new UselessOption(name, what);
}

/** Warns of each of these options that is given. */
export function warnOfOptions<T extends Pick<RouteOptions, "warn">>(
  options: T,
  names: readonly (keyof T & string)[],
  what: string,
): void {
  const { warn = (message) => console.warn(`forescore: ${message}`) } = options;
  for (const name of names)
    if (options[name] !== undefined) warn(`The option "${name}" has no effect on ${what}. Leave it out.`);
}

export function checkOptionsFor(kind: InputKind, options: RouteOptions): void {
  const unused = (Object.keys(USES) as (keyof InputOptions)[]).filter((name) => !USES[name].inputs.includes(kind));
  refuseOptions(
    options,
    unused.filter((name) => !USES[name].harmless),
    INPUTS[kind],
  );
  warnOfOptions(options, unused, INPUTS[kind]);
}

/** Those of the options that concern reading a hub. */
export function hubSettingsIn(options: HubSettings): HubSettings {
  return Object.fromEntries([...HUB_OPTIONS, "levels", "joint_across"].map((name) => [name, options[name as "truth"]]));
}
