import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { ForescoreError } from "@forescore/frames/error";
import type { HubFile } from "@forescore/frames/hub/layout";
import type { Hub, HubSettings } from "@forescore/frames/node/hub/hub";
import { invalidOption } from "@forescore/frames/options";
import type { FileScores } from "../hub/collect.js";
import { decodeWire } from "../hub/wire.js";
import { type FileQueue, queueOf, takeFirst } from "./file-queue.js";
import { type FileScorer, fileScorer, isPlain, type ScoringJob } from "./file-scorer.js";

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

/** What a worker needs to open the hub and take files from the shared queue. */
export interface WorkerTask {
  readonly path: string;
  readonly settings: HubSettings;
  readonly job: ScoringJob;
  readonly files: readonly HubFile[];
  readonly queue: FileQueue;
}

/** Scored files as wire blocks, or the error that stopped the worker. */
export type WorkerMessage =
  { readonly done: [number, Uint8Array][] } | { readonly code?: string; readonly error: Error };

/** A thread takes about as long to start and warm up as to score this many bytes. */
const BYTES_PER_THREAD = 2 ** 27;
/** How long this thread scores before it lets messages, timers and signals in. */
const TURN_MS = 25;

function worthwhileThreads(hub: Hub, files: readonly HubFile[]): number {
  const cores = availableParallelism();
  let bytes = 0;
  for (let k = 0; k < files.length && bytes <= cores * BYTES_PER_THREAD; k++) bytes += hub.sizeOf(files[k]);
  return Math.min(cores, Math.ceil(bytes / BYTES_PER_THREAD));
}

/** The workers to start beside this thread: none where the work cannot pass to them, or a bundler has left their code out. */
function startWorkers(hub: Hub, task: WorkerTask, threads: number | undefined): Worker[] {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1))
    throw invalidOption("threads", threads, "a whole number of 1 or more");
  // The bundled worker starts several times sooner than one that loads module by module.
  const code = new URL("../bin/hub-worker.js", import.meta.url);
  if (threads === 1 || !isPlain([task.settings, task.job]) || !existsSync(code)) return [];
  const count = Math.min(threads ?? worthwhileThreads(hub, task.files), task.files.length) - 1;
  // The flags of this process, such as --input-type, need not suit a worker. A large young generation spares it collections.
  return Array.from(
    { length: count },
    () => new Worker(code, { workerData: task, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 48 } }),
  );
}

/** Scores files on this thread and on workers, each taking the next that is left, and gives their scores in order. */
export async function scoreFiles(
  hub: Hub,
  files: readonly HubFile[],
  job: ScoringJob,
  options: ThreadOptions,
): Promise<FileScores[]> {
  const { signal, on_progress } = options;
  const scorer: FileScorer = fileScorer(hub, job);
  const results = new Array<FileScores>(files.length);
  const queue = queueOf(files);
  const workers = startWorkers(hub, { path: hub.path, settings: hub.settings, job, files, queue }, options.threads);
  let [done, failure]: [number, [unknown] | undefined] = [0, undefined];
  let wake = (): void => {};
  const fail = (error: unknown): void => {
    failure ??= [error];
    wake();
  };
  const record = (index: number, scores: FileScores): void => {
    results[index] = scores;
    done++;
    on_progress?.({ done, total: files.length, file: files[index].path });
  };
  for (const worker of workers) {
    worker.on("exit", (code) => code !== 0 && fail(new Error(`A thread stopped with code ${code}.`)));
    worker.on("error", fail).on("message", (message: WorkerMessage) => {
      try {
        if ("error" in message)
          throw message.code ? new ForescoreError(message.code, message.error.message) : message.error;
        for (const [index, block] of message.done) record(index, decodeWire(block));
        wake();
      } catch (error) {
        fail(error);
      }
    });
  }
  const abort = (): void => fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  try {
    for (let turn = performance.now(), taken = 0; ; ) {
      signal?.throwIfAborted();
      if (failure) throw failure[0];
      if (done === files.length) return results;
      const index = takeFirst(queue, taken++);
      if (index !== undefined) record(index, await scorer.scores(files[index]));
      else await new Promise<void>((resolve) => (wake = resolve));
      if (performance.now() - turn < TURN_MS) continue;
      await setImmediate();
      turn = performance.now();
    }
  } finally {
    signal?.removeEventListener("abort", abort);
    for (const worker of workers) void worker.removeAllListeners("message").terminate();
  }
}
