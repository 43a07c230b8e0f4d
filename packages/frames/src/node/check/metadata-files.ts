import { join, posix } from "node:path";
import { METADATA_FOLDER, METADATA_SCHEMA_FILE } from "../../check/hub-rules.js";
import { metadataProblems } from "../../check/metadata/contents.js";
import { compileSchema, type Validate } from "../../check/metadata/json-schema.js";
import type { ProblemList } from "../../check/problem-list.js";
import { isModelId, MODEL_ID_RULE } from "../../check/submission/file-name.js";
import { counted, show, showList } from "../../wording.js";
import { readJson } from "../hub/folders.js";
import { type CheckedHub, listingErrors } from "./checked-hub.js";
import { YAML_ENDING } from "./hub-paths.js";

const modelOf = (file: string): string => posix.basename(file).replace(YAML_ENDING, "");

/** Checks files of model metadata. */
export class MetadataChecker {
  private validator: Promise<Validate | undefined> | undefined;

  constructor(private readonly hub: CheckedHub) {}

  /** The hub's schema, or undefined if it has none. This throws if the schema cannot be used. */
  schema(): Promise<Validate | undefined> {
    const path = join(this.hub.root, METADATA_SCHEMA_FILE);
    const compile = async (): Promise<Validate | undefined> =>
      this.hub.has(METADATA_SCHEMA_FILE) ? compileSchema(readJson(path), path) : undefined;
    this.validator ??= compile();
    return this.validator;
  }

  async check(file: string, found: ProblemList): Promise<void> {
    const list = (code: string, message: string): void => found.add({ code, message, file });
    if (!YAML_ENDING.test(file))
      return list(
        "file_format",
        `The name ${show(posix.basename(file))} does not end in .yml or .yaml. Save the metadata as YAML, or remove the file.`,
      );
    if (posix.dirname(file) !== METADATA_FOLDER)
      return list(
        "misplaced_file",
        `The file is in ${show(posix.dirname(file))}. Move it to ${METADATA_FOLDER} itself.`,
      );
    if (!isModelId(modelOf(file))) {
      const fault = `The name ${show(modelOf(file))} is not of the form <team>-<model>, ${MODEL_ID_RULE}, so no submission could have it.`;
      const message = `${fault} Rename the model, both in the file's name and in its fields.`;
      // Hubs accept metadata whose name has too many or too few hyphens.
      if (/^[\w-]+$/.test(modelOf(file))) this.hub.warn(`${file}: ${message}`);
      else list("misnamed_file", message);
    }
    await listingErrors(found, file, async () => {
      const validate = await this.schema();
      if (!validate)
        this.hub.warn(`The hub has no ${METADATA_SCHEMA_FILE}, so the fields of its metadata are not checked.`);
      for (const problem of metadataProblems(await this.hub.readYaml(file), file, modelOf(file), validate))
        found.add(problem);
    });
    const { mostModels = Number.POSITIVE_INFINITY } = this.hub.optionalChecks(found);
    const [team] = modelOf(file).split("-");
    const models = [...new Set(this.hub.described)].filter((model) => model.startsWith(`${team}-`));
    if (models.length > mostModels)
      list(
        "model_count",
        `The team has ${counted(models.length, "model")} (${showList(models)}), and the hub allows ${mostModels}. Withdraw some.`,
      );
  }
}
