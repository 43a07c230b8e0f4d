import { jsonObject } from "../../hub/json.js";
import type { Problem } from "../../result/problems.js";
import { show } from "../../wording.js";
import type { YamlFile } from "../yaml.js";
import type { Validate } from "./json-schema.js";

/** Checks a model's metadata against the hub's schema, and against the model that the file is named for. */
export function metadataProblems(
  { value, lineOf }: YamlFile,
  file: string,
  named: string,
  validate?: Validate,
): Problem[] {
  const problem = (code: string, message: string, path: readonly string[] = []): Problem => ({
    code,
    message,
    file,
    line: lineOf(path),
  });
  if (jsonObject(value) !== value || Array.isArray(value))
    return [problem("invalid_metadata", 'The file has no fields. Write one on each line, as in "team_abbr: team".')];
  const faults = (validate?.(value) ?? []).map(({ message, path }) => problem("invalid_metadata", message, path));
  const { model_id, team_abbr, model_abbr } = jsonObject(value);
  const hasParts = [team_abbr, model_abbr].every((part) => part !== undefined && part !== null);
  const model = model_id ?? (hasParts ? `${team_abbr}-${model_abbr}` : undefined);
  if (model === undefined) {
    const message = 'The file does not name its model. Give "model_id", or both "team_abbr" and "model_abbr".';
    return faults.length > 0 ? faults : [problem("invalid_metadata", message)];
  }
  if (String(model) === named) return faults;
  const message = `The file is named for ${show(named)}, but describes ${show(model)}. Make them agree.`;
  return [...faults, problem("misnamed_file", message, [model_id === undefined ? "model_abbr" : "model_id"])];
}
