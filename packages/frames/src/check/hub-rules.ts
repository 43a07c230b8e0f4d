import type { Json } from "../hub/json.js";
import type { ColumnType } from "./column-types.js";
import type { TaskGroup } from "./task-groups.js";
import type { YamlFile } from "./yaml.js";

/** All that a hub's config asks of its files. A file that the hub lacks is undefined. */
export interface HubRules {
  /** The groups of tasks of all rounds. */
  readonly groups: readonly TaskGroup[];
  readonly types: ReadonlyMap<string, ColumnType>;
  readonly admin: Json | undefined;
  readonly targetData: Json | undefined;
  readonly validations: YamlFile | undefined;
}

export const CONFIG_FOLDER = "hub-config";
export const METADATA_FOLDER = "model-metadata";
export const TARGET_FOLDER = "target-data";
export const TASKS_FILE = `${CONFIG_FOLDER}/tasks.json`;
export const VALIDATIONS_FILE = `${CONFIG_FOLDER}/validations.yml`;
export const METADATA_SCHEMA_FILE = `${CONFIG_FOLDER}/model-metadata-schema.json`;
