import {
  assumedTotals,
  doubtsInUse,
  explainMismatch,
  isJoint,
  type JoinFacts,
  type KeyValues,
  keyValuesOfPieces,
  mergeKeyValues,
  type OutputKey,
  reviewMatches,
  type SourceFacts,
  unnamedTarget,
} from "@forescore/frames/forecasts";
import {
  distinctKeys,
  ForescoreError,
  type Frame,
  type FramePiece,
  type Problem,
  totalLength,
  variesWithin,
  withoutRepeats,
} from "@forescore/frames/tables";
import type { FileNotes } from "./parts.js";

/** Watches a hub's output types go by, and finds the faults of their join to the observations. */
export class JoinReview {
  private readonly facts: SourceFacts;
  private readonly join: JoinFacts;
  /** The targets that the files had before any were selected. */
  private readonly seenTargets: readonly unknown[];
  private readonly matchedTargets = new Set<unknown>();
  private readonly unmatchedKeys: KeyValues[] = [];
  private readonly found: Problem[] = [];
  private readonly doubts = new Set<Problem>();
  private matched = 0;
  private unmatched = 0;

  constructor(facts: SourceFacts, notes: readonly FileNotes[]) {
    this.facts = facts;
    this.join = facts.join ?? { observedKeys: {} };
    this.seenTargets = notes.flatMap(({ seen }) => seen.targets);
  }

  /** Takes the keys of forecasts that got an observation, and refuses observations that could be of several targets. */
  addMatched(output: OutputKey, units: Frame): void {
    const { join, facts } = this;
    const [target = "", ...others] = facts.roles.targets.filter((name) => units.has(name));
    this.matched += units.length;
    if (units.length === 0) return;
    for (const key of distinctKeys(units.columns.get(target) ?? [])) this.matchedTargets.add(key);
    const [ambiguous] = unnamedTarget(join, target, [...this.matchedTargets, ...this.seenTargets]);
    if (ambiguous) throw new ForescoreError(ambiguous.code, ambiguous.message);
    this.found.push(...unnamedTarget(join, target, facts.listedTargets ?? []));
    // A joint forecast's keys lack its dimensions. Its samples or means are reviewed on their own.
    if (isJoint(output)) return;
    for (const doubt of doubtsInUse(join.doubts ?? [], units)) this.doubts.add(doubt);
    const by = Object.keys(join.observedKeys).filter((name) => units.has(name));
    for (const name of others.filter((own) => !by.includes(own) && variesWithin(units, own, by)))
      this.found.push(...unnamedTarget(join, name, distinctKeys(units.column(name))));
    this.found.push(...reviewMatches(units, join, facts.roles, "join"));
  }

  addUnmatched(pieces: readonly FramePiece[]): void {
    this.unmatched += totalLength(pieces);
    this.unmatchedKeys.push(
      keyValuesOfPieces(pieces, Object.keys({ ...this.join.observedKeys, ...this.join.assumed })),
    );
  }

  problems(): Problem[] {
    const share = this.matched / (this.matched + this.unmatched);
    const { observedKeys, assumed = {}, doubts = [] } = this.join;
    const unmatched = mergeKeyValues(this.unmatchedKeys);
    return [
      ...withoutRepeats(this.found),
      ...assumedTotals(assumed, unmatched),
      ...explainMismatch(unmatched, observedKeys, share),
      ...doubts.filter((doubt) => this.doubts.has(doubt)),
    ];
  }
}
