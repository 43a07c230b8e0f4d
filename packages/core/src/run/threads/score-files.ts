import { Hub } from "@forescore/frames/files";
import type { ForecastSource, HubFile } from "@forescore/frames/forecasts";
import { ForescoreError } from "@forescore/frames/tables";
import { decodeWire } from "../cache/wire.js";
import type { FileResult } from "../parts.js";
import type { ScoringJob } from "../plan.js";
import { type FileScorer, fileScorer } from "./file-scorer.js";
import { nextTurn, sharedCounter, startWorkers, type WorkerMessage } from "./workers.js";

export interface Progress {
  /** Files scored so far, of `total`, and the path of the last. */
  readonly done: number;
  readonly total: number;
  readonly file: string;
}

export interface ThreadOptions {
  /** How many threads score files; by default one a core, for a hub that is large enough to gain. Results do not depend on it. */
  readonly threads?: number;
  /** Called after each file. */
  readonly on_progress?: (progress: Progress) => void;
  /** Stops the run; the promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** How long this thread scores before it lets messages, timers and signals in. */
const TURN_MS = 25;

/** Gives a function to await between files. It lets other work in now and then, and throws if the run is aborted. */
function turnTaker(signal: AbortSignal | undefined): () => Promise<void> {
  let start = performance.now();
  return async () => {
    if (performance.now() - start >= TURN_MS) {
      await nextTurn();
      start = performance.now();
    }
    signal?.throwIfAborted();
  };
}

type Recorder = (index: number, scores: FileResult) => void;

/** Scores files on this thread and on workers, each taking the next that is left. */
async function scoreOnThreads(
  { source, job, scorer }: { source: ForecastSource; job: ScoringJob; scorer: FileScorer },
  files: readonly HubFile[],
  record: Recorder,
  { threads, signal }: ThreadOptions,
): Promise<void> {
  const taken = sharedCounter();
  const workers = source instanceof Hub ? startWorkers(source, { job, files, taken }, threads) : [];
  let [left, failure]: [number, [unknown] | undefined] = [files.length, undefined];
  let wake = (): void => {};
  const fail = (error: unknown): void => {
    failure ??= [error];
    wake();
  };
  const finish: Recorder = (index, scores) => {
    left--;
    record(index, scores);
  };
  for (const worker of workers) {
    worker.on("exit", (code) => code !== 0 && fail(new Error(`A thread stopped with code ${code}.`)));
    worker.on("error", fail).on("message", (message: WorkerMessage) => {
      try {
        if ("error" in message)
          throw message.fields
            ? new ForescoreError(message.fields.code, message.fields.reason, message.fields)
            : message.error;
        for (const [index, block] of message.done) finish(index, decodeWire(block));
        wake();
      } catch (error) {
        fail(error);
      }
    });
  }
  const abort = (): void => fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  try {
    for (const takeTurn = turnTaker(signal); ; ) {
      await takeTurn();
      if (failure) throw failure[0];
      if (left === 0) return;
      const index = Atomics.add(taken, 0, 1);
      if (index < files.length) finish(index, await scorer.scores(files[index]));
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    signal?.removeEventListener("abort", abort);
    for (const worker of workers) void worker.removeAllListeners("message").terminate();
  }
}

/** The files' scores, in order. The cache's come first, so that threads start only if what is left is worth them. */
export async function scoreFiles(
  source: ForecastSource,
  files: readonly HubFile[],
  job: ScoringJob,
  options: ThreadOptions,
): Promise<FileResult[]> {
  const scorer = await fileScorer(source, job);
  const results = new Array<FileResult>(files.length);
  let done = 0;
  const record: Recorder = (index, scores) => {
    results[index] = scores;
    done++;
    options.on_progress?.({ done, total: files.length, file: files[index].path });
  };
  const takeTurn = turnTaker(options.signal);
  for (let index = 0; scorer.kept && index < files.length; index++) {
    await takeTurn();
    const scores = await scorer.kept(files[index]);
    if (scores) record(index, scores);
  }
  const rest = [...files.keys()].filter((index) => !results[index]);
  await scoreOnThreads(
    { source, job, scorer },
    rest.map((index) => files[index]),
    (k, scores) => record(rest[k], scores),
    options,
  );
  return results;
}
