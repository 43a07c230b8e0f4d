// The names by which a hub's readers know its targets and its places.

import { join } from "node:path";
import { ForescoreError } from "../../error.js";
import type { Task } from "../../hub/tasks.js";
import type { KeyLabels } from "../../schema/schema.js";
import { keyText } from "../../table/keys.js";
import { readFrame } from "../read-table.js";
import type { FoundHub } from "./find-hub.js";
import { inspect } from "./folders.js";

const PLACE_FILES = [
  "auxiliary-data/locations.csv",
  "data-locations/locations.csv",
  "data-locations/locations_eu.csv",
  "supporting-files/locations_iso2_codes.csv",
];

function targetLabels(tasks: readonly Task[], column: string): [string, string][] {
  return tasks.flatMap(({ when, json: { target } }) => {
    const key = keyText(when[column]);
    return key !== null && typeof target.target_name === "string"
      ? [[key, target.target_name] as [string, string]]
      : [];
  });
}

/** Names change no score, so a file that does not give them is passed over. */
async function placeLabels(root: string): Promise<[string, string][]> {
  const path = PLACE_FILES.map((name) => join(root, name)).find((own) => inspect(own)?.isFile());
  if (path === undefined) return [];
  try {
    const frame = await readFrame(path, { text_columns: ["location", "iso2_code"] });
    const [keys, names] = [frame.columns.get("iso2_code") ?? frame.column("location"), frame.column("location_name")];
    return Array.from(keys, (key, row) => [keyText(key), keyText(names.at(row))]).filter(
      (pair): pair is [string, string] => !pair.includes(null),
    );
  } catch (error) {
    if (error instanceof ForescoreError) return [];
    throw error;
  }
}

export async function hubLabels({ root, layout }: FoundHub): Promise<KeyLabels | undefined> {
  const { targets } = layout.roles;
  const columns = [
    ...(targets.length === 1 ? [[targets[0], targetLabels(layout.rules().tasks, targets[0])] as const] : []),
    ["location", root === undefined ? [] : await placeLabels(root)] as const,
  ].filter(([, pairs]) => pairs.length > 0);
  return columns.length > 0
    ? Object.fromEntries(columns.map(([name, pairs]) => [name, Object.fromEntries(pairs)]))
    : undefined;
}
