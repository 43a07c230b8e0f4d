import { randomUUID } from "node:crypto";
import { accessSync, constants, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { HubFile } from "@forescore/frames/hub/layout";
import type { Lookup } from "@forescore/frames/hub/parts";
import { fileError } from "@forescore/frames/node/file-error";
import type { Hub } from "@forescore/frames/node/hub/hub";
import { decodeWire, encodeWire } from "../hub/wire.js";
import { VERSION } from "../version.js";
import { fileDigest, sha256 } from "./digest.js";

/** What an entry was made from, besides what is in its name. */
interface Origin {
  readonly content: string;
  /** Absent if the file had only just changed. */
  readonly stamp?: string;
  readonly lookups: readonly (Lookup & { readonly series: string; readonly answer: string })[];
}

/** Scores a file, as a wire block, and says which observations it looked up. */
export type Compute = (onLookup: (lookup: Lookup, series: string) => void) => Promise<Uint8Array>;

/** An entry is the SHA-256 of the rest, in hex; the length of its origin, as a double; the origin; and the scores. */
const [CHECKSUM, HEADER] = [64, 72];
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

function readEntry(path: string): { origin: Origin; scores: Uint8Array } | undefined {
  try {
    const bytes = readFileSync(path);
    if (bytes.toString("latin1", 0, CHECKSUM) !== sha256(bytes.subarray(CHECKSUM))) return undefined;
    const end = HEADER + bytes.readDoubleLE(CHECKSUM);
    return { origin: decodeWire(bytes.subarray(HEADER, end)), scores: bytes.subarray(end) };
  } catch {
    return undefined;
  }
}

/** By a rename, so that runs can share a cache. A full disk costs the entry and not the run. */
function writeEntry(path: string, origin: Origin, scores: Uint8Array): void {
  const head = encodeWire(origin);
  const bytes = Buffer.concat([Buffer.alloc(HEADER), head, scores]);
  bytes.writeDoubleLE(head.length, CHECKSUM);
  bytes.write(sha256(bytes.subarray(CHECKSUM)), "latin1");
  const temporary = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(temporary, bytes);
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}

/** Files' scores on disk. A file has one entry for each set of options, which is replaced when it is out of date. */
export class ScoreCache {
  private readonly folder: string;
  private readonly hub: Hub;
  private readonly options: string;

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
    this.options = JSON.stringify([VERSION, options]);
  }

  /** A file's scores as a wire block: those that were kept, if nothing that they rest on has changed. */
  async scores(file: HubFile, compute: Compute): Promise<Uint8Array> {
    const source = this.hub.locate(file);
    const path = join(this.folder, `${sha256(this.options + this.hub.readingOf(file)).slice(0, 32)}.scores`);
    const before = stampOf(source);
    const entry = readEntry(path);
    const unchanged = before !== undefined && entry?.origin.stamp === before.stamp;
    const content = unchanged ? entry?.origin.content : fileDigest(source);
    const stamp = before?.settled ? before.stamp : undefined;
    if (entry && entry.origin.content === content && (await this.stillObserved(entry.origin))) {
      if (entry.origin.stamp !== stamp) writeEntry(path, { ...entry.origin, stamp }, entry.scores);
      return entry.scores;
    }
    const asked: [Lookup, string][] = [];
    const scores = await compute((lookup, series) => asked.push([lookup, series]));
    const lookups = await Promise.all(
      asked.map(async ([lookup, series]) => ({ ...lookup, series, answer: await this.answer(lookup, series) })),
    );
    if (content !== undefined && stampOf(source)?.stamp === before?.stamp)
      writeEntry(path, { content, stamp, lookups }, scores);
    return scores;
  }

  private async stillObserved({ lookups }: Origin): Promise<boolean> {
    for (const lookup of lookups) if ((await this.answer(lookup, lookup.series)) !== lookup.answer) return false;
    return true;
  }

  /** All that the observations say of some forecasts, as text. */
  private async answer({ output, units }: Lookup, series: string): Promise<string> {
    const observations = await this.hub.observations(series);
    if (!observations) return "";
    const by = observations.sharedKeys(units.names);
    const found = observations.find(units, by, output);

    return `${observations.frame.has("output_type")} ${found.map((value) => (typeof value === "number" ? value : JSON.stringify(value)))}`;
  }
}
