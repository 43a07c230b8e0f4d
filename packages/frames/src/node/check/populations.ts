import { join } from "node:path";
import { VALIDATIONS_FILE } from "../../check/hub-rules.js";
import type { PopulationLimit } from "../../check/optional-checks.js";
import type { ProblemList } from "../../check/problem-list.js";
import { ForescoreError } from "../../error.js";
import { keyText } from "../../table/keys.js";
import { numberColumn } from "../../table/numbers.js";
import { readFrame } from "../read-table.js";

/** Each location's population. */
export type Populations = ReadonlyMap<string | null, number>;

/** Reads a hub's files of populations, each once. */
export class PopulationReader {
  private readonly known = new Map<string, Populations | undefined>();

  constructor(private readonly root: string) {}

  /** A file that cannot be used is the hub's fault, and not a submission's. It is listed once, and gives undefined. */
  async read({ file, location, population }: PopulationLimit, found: ProblemList): Promise<Populations | undefined> {
    const key = JSON.stringify([file, location, population]);
    if (this.known.has(key)) return this.known.get(key);
    this.known.set(key, undefined);
    try {
      const frame = await readFrame(join(this.root, file), { text_columns: [location] }, file);
      const sizes = numberColumn(frame, population);
      this.known.set(key, new Map(Array.from(frame.column(location), (place, row) => [keyText(place), sizes[row]])));
    } catch (error) {
      if (!(error instanceof ForescoreError)) throw error;
      const message = `${VALIDATIONS_FILE} takes populations from this file, which cannot be used. ${error.reason}`;
      found.add({ code: "invalid_config", message, file, line: error.line });
    }
    return this.known.get(key);
  }
}
