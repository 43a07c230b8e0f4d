import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { WrittenTable } from "../../check/checked-table.js";
import { type ColumnType, columnTypes, type StoredType } from "../../check/column-types.js";
import { requireAdminValues, requireTaskValues } from "../../check/config-values.js";
import { CONFIG_FOLDER, type HubRules, METADATA_FOLDER, TASKS_FILE, VALIDATIONS_FILE } from "../../check/hub-rules.js";
import { type OptionalChecks, optionalChecks, unusedHeadings } from "../../check/optional-checks.js";
import { readPlainCsv } from "../../check/plain-csv.js";
import type { ProblemList } from "../../check/problem-list.js";
import { taskGroups } from "../../check/task-groups.js";
import { utf8Text } from "../../check/utf8.js";
import { parseYaml, type YamlFile } from "../../check/yaml.js";
import { ForescoreError } from "../../error.js";
import { type Json, jsonObject } from "../../hub/json.js";
import { readTaskConfig } from "../../hub/tasks.js";
import { constant } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { show } from "../../wording.js";
import { fileError } from "../file-error.js";
import { filesBelow, inspect, isFolder, readJson } from "../hub/folders.js";
import { readBytes } from "../read-table.js";
import { YAML_ENDING } from "./hub-paths.js";
import { PopulationReader } from "./populations.js";

function bytesOf(root: string, file: string): Buffer {
  try {
    return readFileSync(join(root, file));
  } catch (error) {
    throw fileError(error, file);
  }
}

function readYaml(root: string, file: string): Promise<YamlFile> {
  return parseYaml(utf8Text(bytesOf(root, file), file, "invalid_yaml"), file);
}

/** The readers drop a column of row numbers, such as pandas and R write. A hub does not, so it is put back, empty. */
function withEveryColumn(frame: Frame, names: readonly string[]): Frame {
  return frame.assign(names.filter((name) => !frame.has(name)).map((name) => [name, constant(null, frame.length)]));
}

/** A hubverse hub on disk, with its rules. Its files are named by their paths from `root`, with forward slashes. */
export class CheckedHub {
  /** The models that have metadata. */
  readonly described: readonly string[];
  readonly populations: PopulationReader;
  private readonly faultsListed = new Set<string>();

  private constructor(
    readonly root: string,
    readonly rules: HubRules,
    readonly warn: (message: string) => void,
  ) {
    this.populations = new PopulationReader(root);
    this.described = this.filesAt(METADATA_FOLDER)
      .filter((file) => posix.dirname(file) === METADATA_FOLDER && YAML_ENDING.test(file))
      .map((file) => posix.parse(file).name);
  }

  static async open(root: string, warn: (message: string) => void): Promise<CheckedHub> {
    const config = (name: string): Json | undefined => {
      const json = readJson(join(root, CONFIG_FOLDER, name));
      return json === undefined ? undefined : jsonObject(json);
    };
    const tasks = config("tasks.json");
    if (!tasks) {
      const message =
        "The file is missing, and without it nothing in the hub can be checked. Add it, under exactly this name.";
      throw new ForescoreError("invalid_config", message, { file: join(root, TASKS_FILE) });
    }
    const groups = taskGroups(readTaskConfig(tasks, join(root, TASKS_FILE)).tasks);
    const validations = join(root, VALIDATIONS_FILE);
    const rules = {
      groups,
      types: columnTypes(groups, tasks.output_type_id_datatype),
      admin: config("admin.json"),
      targetData: config("target-data.json"),
      validations: inspect(validations) && (await readYaml("", validations)),
    };
    requireTaskValues(groups, join(root, TASKS_FILE));
    requireAdminValues(rules.admin, join(root, CONFIG_FOLDER, "admin.json"));
    for (const warning of unusedHeadings(rules.validations, groups)) warn(warning);
    return new CheckedHub(root, rules, warn);
  }

  get outputFolder(): string {
    const folder = this.rules.admin?.model_output_dir;
    return typeof folder === "string" ? folder.replace(/^\.\/|\/+$/g, "") : "model-output";
  }

  has(path: string): boolean {
    return inspect(join(this.root, path)) !== undefined;
  }

  /** The file at a path, or the files below it. */
  filesAt(path: string): string[] {
    const place = join(this.root, path);
    // Folders may lie to any depth. Only links to folders count towards the limit, as they may lead in a circle.
    if (isFolder(place)) return filesBelow(place, undefined, () => true).map((below) => posix.join(path, below));
    return this.has(path) ? [path] : [];
  }

  /** The optional checks of a round. A fault in their settings is listed once, whichever file leads to it. */
  optionalChecks(found: ProblemList, round = "default", groups = this.rules.groups): OptionalChecks {
    const checks = optionalChecks(this.rules.validations, round, { groups, types: this.rules.types });
    for (const fault of checks.faults) {
      if (!this.faultsListed.has(fault.message)) found.add(fault);
      this.faultsListed.add(fault.message);
    }
    for (const name of checks.skipped)
      this.warn(`The check ${show(name)} in ${VALIDATIONS_FILE} needs R, and is not run.`);
    return checks;
  }

  readYaml(file: string): Promise<YamlFile> {
    return readYaml(this.root, file);
  }

  /** Reads a table with none of the repairs that scoring allows. This throws if it has no rows. */
  async readTable(file: string, types: ReadonlyMap<string, ColumnType>): Promise<WrittenTable> {
    const table = await this.readAnyTable(file, types);
    if (table.frame.length > 0) return table;
    throw new ForescoreError("empty_table", "The file has no rows. Fill it, or remove it.", { file });
  }

  private async readAnyTable(file: string, types: ReadonlyMap<string, ColumnType>): Promise<WrittenTable> {
    const bytes = bytesOf(this.root, file);
    if (file.endsWith(".csv")) return { frame: readPlainCsv(utf8Text(bytes, file, "file_format"), file, types) };
    const frame = await readBytes(bytes, file);
    // The reader goes by a file's first bytes, whatever its name.
    const mark = bytes.toString("latin1", 0, 4);
    const typed = (stored: Map<string, StoredType>): WrittenTable => ({
      frame: withEveryColumn(frame, [...stored.keys()]),
      stored,
    });
    if (file.endsWith(".parquet") && mark === "PAR1")
      return typed((await import("./parquet-types.js")).parquetTypes(bytes));
    if (file.endsWith(".arrow") && ["ARRO", "\xff\xff\xff\xff"].includes(mark))
      return typed((await import("./arrow-types.js")).arrowTypes(bytes));
    throw new ForescoreError(
      "file_format",
      "The file is not in the format that its name says. Save it in that format.",
      { file },
    );
  }
}

/** Codes that say more than that a file cannot be read. */
const OWN_CODES = ["file_format", "invalid_yaml", "invalid_config"];

/** Runs the checks of one file. If it cannot be read, that is listed, and the other files are still checked. */
export async function listingErrors<T>(
  found: ProblemList,
  file: string,
  check: () => Promise<T>,
): Promise<T | undefined> {
  try {
    return await check();
  } catch (error) {
    if (!(error instanceof ForescoreError)) throw error;
    const code = OWN_CODES.includes(error.code) ? error.code : "unreadable_file";
    found.add(
      (error.file ?? file) === file
        ? { code, message: error.reason, file, line: error.line }
        : { code, message: error.message, file },
    );
    return undefined;
  }
}
