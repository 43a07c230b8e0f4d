import type { Problem } from "../result/problems.js";
import { counted } from "../wording.js";

/** How many different messages are listed for one code in one file. */
const MOST_MESSAGES = 5;

interface Entry {
  readonly problem: Problem;
  repeats: number;
}

interface Kind {
  readonly entries: Map<string, Entry>;
  /** The first of the faults that are not listed, with a count of the rest. */
  overflow?: Entry;
}

/** Gathers problems, and sums up those that repeat, so that a fault on every row takes a line or a few. */
export class ProblemList {
  private readonly kinds = new Map<string, Kind>();

  /** `details` adds the line and the keys. It is called only for the few problems that are kept. */
  add(problem: Problem, details?: () => Partial<Problem>): void {
    const key = `${problem.code} ${problem.file}`;
    const kind: Kind = this.kinds.get(key) ?? { entries: new Map() };
    this.kinds.set(key, kind);
    const isFull = kind.entries.size === MOST_MESSAGES;
    const known = kind.entries.get(problem.message) ?? (isFull ? kind.overflow : undefined);
    if (known) {
      known.repeats++;
      return;
    }
    const entry = { problem: { ...problem, ...details?.() }, repeats: 0 };
    if (isFull) kind.overflow = entry;
    else kind.entries.set(problem.message, entry);
  }

  get problems(): Problem[] {
    const summed = ({ problem, repeats }: Entry, sentence: string): Problem =>
      repeats === 0 ? problem : { ...problem, message: `${problem.message} ${sentence}` };
    return [...this.kinds.values()].flatMap(({ entries, overflow }) => [
      ...Array.from(entries.values(), (entry) =>
        summed(entry, `The same holds in ${counted(entry.repeats, "more place")}.`),
      ),
      ...(overflow
        ? [summed(overflow, `The file has ${counted(overflow.repeats, "more fault")} of this kind, not listed.`)]
        : []),
    ]);
  }
}
