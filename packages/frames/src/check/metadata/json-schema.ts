import type { ErrorObject, Options } from "ajv";
import { ForescoreError } from "../../error.js";
import { jsonList, jsonObject } from "../../hub/json.js";
import { show, showList } from "../../wording.js";

/** A value that a schema refuses, with the path of keys that leads to it. */
export interface SchemaFault {
  readonly path: readonly string[];
  readonly message: string;
}

export type Validate = (value: unknown) => SchemaFault[];

/** Hubs' schemas have keywords and formats of their own, which are ignored. */
const OPTIONS: Options = {
  allErrors: true,
  verbose: true,
  strict: false,
  logger: false,
  validateSchema: false,
  unicodeRegExp: false,
};

/** A CommonJS module's export, which Node and the bundler put at different depths. */
function exported<T>(module: { default: T | { default: T } }): T {
  return (module.default as { default?: T }).default ?? (module.default as T);
}

/** The validator for the draft that a schema names. Draft 7 serves for draft 6, and for a schema that names none. */
async function validatorFor(draft: string) {
  if (draft.includes("2020-12")) return exported(await import("ajv/dist/2020.js"));
  if (draft.includes("2019-09")) return exported(await import("ajv/dist/2019.js"));
  return draft.includes("draft-04") ? exported(await import("ajv-draft-04")) : exported(await import("ajv"));
}

function pathOf({ instancePath }: ErrorObject): string[] {
  return instancePath
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function named(keys: readonly string[]): string {
  if (keys.length === 0) return "The file";
  return show(keys.map((key, k) => (/^\d+$/.test(key) ? `[${Number(key) + 1}]` : k > 0 ? `.${key}` : key)).join(""));
}

function faultOf(error: ErrorObject): SchemaFault {
  const { keyword, params, message, data, parentSchema } = error;
  const path = pathOf(error);
  if (keyword === "required")
    return { path, message: `${named(path)} lacks ${show(params.missingProperty)}, which the hub requires. Add it.` };
  const extra = params.additionalProperty ?? params.unevaluatedProperty;
  if (extra !== undefined) {
    const known = showList(Object.keys(jsonObject(parentSchema?.properties)), 20);
    return {
      path: [...path, extra],
      message: `The hub's schema has no ${named([...path, extra])}. Remove it${known && `, or use one of ${known}`}.`,
    };
  }
  const start = `${named(path)} is ${show(data)}`;
  if (keyword === "enum") return { path, message: `${start}. Use one of ${showList(params.allowedValues)}.` };
  const needsQuotes = keyword === "type" && jsonList(params.type).includes("string") && typeof data !== "object";
  return {
    path,
    message: `${start}, but by the hub's schema it ${message}. ${needsQuotes ? "Put it in quotes." : "Correct it."}`,
  };
}

/** A copy of a value without the entry at a path of keys. */
function without(value: unknown, [key, ...rest]: readonly string[]): unknown {
  const entries = Object.entries(jsonObject(value)).flatMap(([own, entry]) =>
    own !== key ? [[own, entry]] : rest.length > 0 ? [[own, without(entry, rest)]] : [],
  );
  return Array.isArray(value) ? entries.map(([, entry]) => entry) : Object.fromEntries(entries);
}

/** The fault of an entry with no value. `errorsWithout` are the schema's errors once it is removed, which show if it may be. */
function emptyEntryFault(path: readonly string[], errorsWithout: readonly ErrorObject[]): SchemaFault {
  const isRequired = errorsWithout.some(
    (error) => [...pathOf(error), error.params.missingProperty].join("/") === path.join("/"),
  );
  const fix = isRequired ? "The hub requires one, so write it in." : "Write one, or remove the entry.";
  return { path, message: `${named(path)} has no value: it is empty, "null" or "~". ${fix}` };
}

/** R cannot tell a list of one value from that value, so hubs accept the list where their schema wants the value. */
function withoutLoneLists(value: unknown, errors: readonly ErrorObject[]): unknown {
  const refused = errors.filter(({ keyword }) => keyword === "type").map(({ data }) => data);
  const unwrapped = (part: unknown): unknown => {
    if (Array.isArray(part))
      return part.length === 1 && typeof part[0] !== "object" && refused.includes(part) ? part[0] : part.map(unwrapped);
    if (typeof part !== "object" || part === null) return part;
    return Object.fromEntries(Object.entries(part).map(([key, entry]) => [key, unwrapped(entry)]));
  };
  return refused.length > 0 ? unwrapped(value) : value;
}

/** Compiles a JSON schema. One that refers to another file is refused, as nothing is fetched. */
export async function compileSchema(schema: unknown, file: string): Promise<Validate> {
  const { $schema, ...rest } = jsonObject(schema);
  const ajv = new (await validatorFor(String($schema)))(OPTIONS);
  exported(await import("ajv-formats"))(ajv);
  // Later drafts have dropped the keyword "id", which schemas still carry.
  if (!String($schema).includes("draft-04")) ajv.removeKeyword("id");
  try {
    const validate = ajv.compile(rest);
    const errorsOf = (value: unknown): ErrorObject[] => (validate(value) ? [] : (validate.errors ?? []));
    return (given) => {
      const value = withoutLoneLists(given, errorsOf(given));
      const faults = errorsOf(value)
        .filter(({ keyword }) => keyword !== "if")
        .map((error) =>
          error.data === null
            ? emptyEntryFault(pathOf(error), errorsOf(without(value, pathOf(error))))
            : faultOf(error),
        );
      // An empty entry may break several of the schema's rules, and is listed once.
      return [...new Map(faults.map((fault) => [fault.message, fault])).values()];
    };
  } catch (cause) {
    const message = `The schema cannot be used (${(cause as Error).message}). Correct it, and copy into it any schema that it refers to.`;
    throw new ForescoreError("invalid_config", message, { file, cause });
  }
}
