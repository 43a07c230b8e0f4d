import {
  inRounds,
  keepKeys,
  modelColumn,
  ROUND_COLUMNS,
  readSelection,
  requireKnown,
} from "@forescore/frames/forecasts";
import { encode, type Frame } from "@forescore/frames/tables";
import { defaultGroups } from "../summarise/score-table.js";
import type { Flags } from "./flags.js";

/** Keeps the rows of the models, targets and rounds asked for, in any number of tables. */
export class RowSelector {
  private readonly flags: Flags;
  private readonly seen = { model: [] as unknown[], target: [] as unknown[] };

  constructor(flags: Flags) {
    this.flags = flags;
  }

  /** Whether rounds are asked for. */
  get byRound(): boolean {
    return (this.flags.from ?? this.flags.to) !== undefined;
  }

  select(all: Frame): Frame {
    let frame = all;
    for (const [what, name = what] of [
      ["model", modelColumn(all)],
      ["target", defaultGroups(all)[0]],
    ] as const) {
      const wanted = this.flags[what];
      if (!wanted) continue;
      this.seen[what].push(...encode(all.column(name, `--${what} needs it.`)).values);
      frame = keepKeys(frame, name, (key) => wanted.includes(key));
    }
    if (!this.byRound) return frame;
    const rounds = readSelection({ from: this.flags.from, to: this.flags.to });
    return keepKeys(frame, ROUND_COLUMNS.find((name) => frame.has(name)) ?? ROUND_COLUMNS[0], (round) =>
      inRounds(round, rounds),
    );
  }

  /** Refuses a name that none of the tables had. */
  finish(): void {
    for (const what of ["model", "target"] as const) requireKnown(what, this.flags[what], this.seen[what]);
  }
}
