// What the playground's page and its worker send each other.

import type { RunNotes } from "../run/notes.js";

/** A call of `forescore report`, with files in place of paths. */
export interface Job {
  /** With none, the simulated example is scored. */
  readonly forecasts: readonly File[];
  /** The values of the options, as the command line parses them. An option that names files has a File, or a list. */
  readonly options: Readonly<Record<string, unknown>>;
}

export interface Outcome {
  /** The report, unless nothing was scored. */
  readonly html?: string;
  readonly notes?: RunNotes;
  readonly warnings: readonly string[];
  readonly error?: { readonly message: string; readonly option?: string };
}
