import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Hub, HubSettings } from "@forescore/frames/files";
import type { HubFile } from "@forescore/frames/forecasts";
import { type ErrorDetails, type ForescoreError, wholeOption } from "@forescore/frames/tables";
import type { ScoringJob } from "../plan.js";
import { isPlain } from "./file-scorer.js";

/** What a worker needs to open the hub and take its share of the files. */
export interface WorkerTask {
  readonly path: string;
  readonly settings: HubSettings;
  readonly job: ScoringJob;
  readonly files: readonly HubFile[];
  /** How many of the files have been taken, in memory that all threads share. */
  readonly taken: Int32Array;
}

/** Scored files as wire blocks, or the error that stopped the worker. An error loses its own fields in a message, so they go beside it. */
export type WorkerMessage =
  | { readonly done: [number, Uint8Array][] }
  | { readonly error: Error; readonly fields?: ErrorDetails & Pick<ForescoreError, "code" | "reason"> };

/** Lets messages, timers and signals in. */
export function nextTurn(): Promise<void> {
  return setImmediate();
}

/** A count that all threads see. */
export function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}

/** A thread takes about as long to start and warm up as to score this many bytes. */
const BYTES_PER_THREAD = 2 ** 26;

function worthwhileThreads(hub: Hub, files: readonly HubFile[]): number {
  const cores = availableParallelism();
  let bytes = 0;
  for (let k = 0; k < files.length && bytes <= cores * BYTES_PER_THREAD; k++) bytes += hub.sizeOf(files[k]);
  return Math.min(cores, Math.ceil(bytes / BYTES_PER_THREAD));
}

/** The workers to start beside this thread: none where the work cannot pass to them, or a bundler has left their code out. */
export function startWorkers(
  hub: Hub,
  work: Omit<WorkerTask, "path" | "settings">,
  threads: number | undefined,
): Worker[] {
  wholeOption("threads", threads, 1);
  const task: WorkerTask = { ...work, path: hub.path, settings: hub.settings };
  // The bundled worker starts several times sooner than one that loads module by module. It lies beside the command line.
  const code = ["./hub-worker.js", "../../bin/hub-worker.js"]
    .map((path) => new URL(path, import.meta.url))
    .find(existsSync);
  // A worker opens the hub by its path, which files that lie in no hub do not have.
  if (threads === 1 || hub.found.root === undefined || !isPlain([task.settings, task.job]) || !code) return [];
  const count = Math.min(threads ?? worthwhileThreads(hub, task.files), task.files.length) - 1;
  // The flags of this process, such as --input-type, need not suit a worker. A large young generation spares it collections.
  return Array.from(
    { length: count },
    () => new Worker(code, { workerData: task, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 48 } }),
  );
}
