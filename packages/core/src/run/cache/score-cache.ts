import { accessSync, constants, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileError, type Hub } from "@forescore/frames/files";
import type { HubFile, OnLookup } from "@forescore/frames/forecasts";
import { VERSION } from "../../version.js";
import { type Answered, Answers, type Question, questionOf } from "./answers.js";
import { type Entry, readEntry, writeEntry } from "./cache-entry.js";
import { fileDigest } from "./digest.js";
import { readingDigests, truthDigest } from "./hub-digests.js";
import { decodeWire, encodeWire } from "./wire.js";

/** Scores a file, as a wire block, and says which observations it looked up. */
type Compute = (onLookup: OnLookup) => Promise<Uint8Array>;

/** Some file systems keep times to two seconds, so a file that changed more lately could change again unseen. */
const SETTLED_MS = 2000;

/**
 * Changes whenever a file does: no program can set the time of the last change back. It spares reading a file that is
 * as it was. After a fresh clone every stamp is new, and the content decides.
 */
function stampOf(path: string): { stamp: string; settled: boolean } | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return { stamp: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, settled: Date.now() - ctimeMs > SETTLED_MS };
  } catch {
    return undefined;
  }
}

/**
 * Files' scores on disk, asked for one at a time. A file has one entry for each set of options, which is replaced when it is
 * out of date.
 */
export class ScoreCache {
  private readonly folder: string;
  private readonly hub: Hub;
  private readonly nameOf: (file: HubFile) => string;
  private readonly truth: string | undefined;
  private readonly answers: Answers;
  private readonly buffer = Buffer.allocUnsafeSlow(2 ** 20);

  /** `options` are those of scoring, as plain data. */
  constructor(folder: string, hub: Hub, options: unknown) {
    try {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
    } catch (error) {
      throw fileError(error, folder);
    }
    this.folder = folder;
    this.hub = hub;
    this.answers = new Answers(hub);
    const digest = truthDigest(hub);
    this.truth =
      digest &&
      JSON.stringify([
        digest,
        hub.observations.options,
        hub.settings.truth_sheet,
        hub.settings.observed,
        hub.settings.join,
        hub.layout.keys,
      ]);
    this.nameOf = readingDigests(hub, [VERSION, options]);
  }

  /** The scores that were kept of a file, as a wire block, if its stamp and its observations are unchanged. */
  async kept(file: HubFile): Promise<Uint8Array | undefined> {
    const entry = readEntry(this.pathOf(file), this.buffer);
    const unchanged = entry?.origin.stamp !== undefined && entry.origin.stamp === stampOf(this.hub.locate(file))?.stamp;
    return unchanged && (await this.stillObserved(entry)) ? new Uint8Array(entry.scores) : undefined;
  }

  /** A file's scores as a wire block: those that were kept, if nothing that they rest on has changed. */
  async scores(file: HubFile, compute: Compute): Promise<Uint8Array> {
    const [source, path] = [this.hub.locate(file), this.pathOf(file)];
    const before = stampOf(source);
    const stamp = before?.settled ? before.stamp : undefined;
    const entry = readEntry(path, this.buffer);
    const unchanged = before !== undefined && entry?.origin.stamp === before.stamp;
    const content = unchanged ? entry?.origin.content : fileDigest(source);
    if (entry && entry.origin.content === content && (await this.stillObserved(entry))) {
      if (entry.origin.stamp !== stamp)
        writeEntry(path, { ...entry, origin: { ...entry.origin, stamp, truth: this.truth } });
      return new Uint8Array(entry.scores);
    }
    const asked: Question[] = [];
    const scores = await compute((lookup, series) =>
      asked.push(questionOf(lookup, series, this.hub.layout.roles.model)),
    );
    const answered = asked.map(
      async (question): Promise<Answered> => ({ ...question, answer: await this.answers.to(question) }),
    );
    const lookups = encodeWire(await Promise.all(answered));
    if (content !== undefined && stampOf(source)?.stamp === before?.stamp)
      writeEntry(path, { origin: { content, stamp, truth: this.truth, lookupBytes: lookups.length }, lookups, scores });
    return scores;
  }

  private pathOf(file: HubFile): string {
    return join(this.folder, `${this.nameOf(file).slice(0, 32)}.scores`);
  }

  private async stillObserved({ origin, lookups }: Entry): Promise<boolean> {
    if (this.truth !== undefined && origin.truth === this.truth) return true;
    for (const asked of decodeWire<Answered[]>(lookups))
      if ((await this.answers.to(asked)) !== asked.answer) return false;
    return true;
  }
}
