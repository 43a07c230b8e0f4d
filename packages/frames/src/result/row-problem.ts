import type { Frame } from "../table/frame.js";
import { keysAt } from "../table/keys.js";
import type { Problem } from "./problems.js";

/** A problem whose keys are a row of a table. A hub has many, of which few are ever shown, so the keys are read on demand. */
export class RowProblem implements Problem {
  readonly code: string;
  readonly message: string;
  readonly output: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly #units: Frame;
  readonly #row: number;
  readonly #sparse: boolean;

  /** A `sparse` table holds problems with different key columns, so a missing cell there is not a key of the problem. */
  constructor({ code, message, output, file, line }: Omit<Problem, "unit">, units: Frame, row: number, sparse = false) {
    this.code = code;
    this.message = message;
    this.output = output;
    this.file = file;
    this.line = line;
    this.#units = units;
    this.#row = row;
    this.#sparse = sparse;
  }

  get unit(): Record<string, unknown> {
    const keys = keysAt(this.#units, this.#row);
    return this.#sparse ? Object.fromEntries(Object.entries(keys).filter(([, key]) => key !== null)) : keys;
  }

  /** A copy with its keys, which spreading this object would leave out. */
  toJSON(): Problem {
    return { ...this, unit: this.unit };
  }
}
