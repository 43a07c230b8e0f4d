import { parentPort, workerData } from "node:worker_threads";
import { Hub } from "@forescore/frames/files";
import { ForescoreError } from "@forescore/frames/tables";
import { fileScorer } from "./file-scorer.js";
import type { WorkerMessage, WorkerTask } from "./workers.js";

/** Files are sent in batches, as each message wakes the main thread. */
const BATCH_MS = 20;

/** Blocks are copied and not transferred: once any buffer is detached, V8 checks every typed array for that. */
function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

async function work({ path, settings, job, files, taken }: WorkerTask): Promise<void> {
  const scorer = await fileScorer(await Hub.open(path, settings), job);
  const done: [number, Uint8Array<ArrayBuffer>][] = [];
  for (let sent = performance.now(), more = true; more; ) {
    const index = Atomics.add(taken, 0, 1);
    more = index < files.length;
    if (more) done.push([index, await scorer.block(files[index])]);
    if (more && performance.now() - sent < BATCH_MS) continue;
    send({ done });
    done.length = 0;
    sent = performance.now();
  }
}

await work(workerData).catch((error: Error) =>
  send({ error, fields: error instanceof ForescoreError ? { ...error } : undefined }),
);
