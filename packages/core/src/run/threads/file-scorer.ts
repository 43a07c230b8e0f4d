import { Hub } from "@forescore/frames/files";
import type { ForecastSource, HubFile, OnLookup } from "@forescore/frames/forecasts";
import { scoringDigest } from "../cache/hub-digests.js";
import { ScoreCache } from "../cache/score-cache.js";
import { decodeWire, encodeWire } from "../cache/wire.js";
import { type FileResult, resultOfFile, scorePart } from "../parts.js";
import { hubQuantileDefaults, planScoring, type ScoringJob } from "../plan.js";

/** Gives a file's scores: as they are, or as a wire block of its own for another thread. */
export interface FileScorer {
  /** With a cache: the scores that it has of a file, if giving them takes no reading of the file. */
  kept?(file: HubFile): Promise<FileResult | undefined>;
  scores(file: HubFile): Promise<FileResult>;
  block(file: HubFile): Promise<Uint8Array<ArrayBuffer>>;
}

/** Whether a value is data alone. Functions and tables can neither pass to another thread nor be told from others later. */
export function isPlain(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "function";
  const plain = Array.isArray(value) || value instanceof Date || Object.getPrototypeOf(value) === Object.prototype;
  return plain && Object.values(value).every(isPlain);
}

export async function fileScorer(source: ForecastSource, { cache: folder, ...job }: ScoringJob): Promise<FileScorer> {
  const plan = await planScoring(job, source instanceof Hub ? source : undefined);
  const plain = isPlain(job);
  // A function of the user's might keep the values that it is given, so their memory must not serve again.
  const scores = async (file: HubFile, onLookup?: OnLookup): Promise<FileResult> =>
    resultOfFile(await source.read(file, { onLookup, reuseMemory: plain }), (part, result) =>
      scorePart(part, plan, result),
    );
  if (folder !== undefined && !plain) {
    console.warn(
      "forescore: The cache is not used, as it cannot tell when a metric, a transform or a table of your own has changed.",
    );
  }
  if (folder === undefined || !plain || !(source instanceof Hub))
    return { scores, block: async (file) => encodeWire(await scores(file)) };
  const cache = new ScoreCache(folder, source, [
    scoringDigest(job),
    job.history && [job.observed, job.join],
    hubQuantileDefaults(source),
    plan.coverage,
    plan.details,
  ]);
  const cached = (file: HubFile): Promise<Uint8Array> =>
    cache.scores(file, async (onLookup) => encodeWire(await scores(file, onLookup)));
  return {
    kept: (file) => cache.kept(file).then((block) => block && decodeWire(block)),
    scores: async (file) => decodeWire(await cached(file)),
    block: async (file) => new Uint8Array(await cached(file)),
  };
}
