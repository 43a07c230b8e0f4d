import type { HubFile } from "@forescore/frames/hub/layout";

/**
 * The files that threads share out, oldest round first. The main thread takes from the front and workers from the back. So
 * with a cache, workers score the new rounds while the main thread reads the old ones' scores, which it needs anyway.
 */
export interface FileQueue {
  readonly order: readonly number[];
  /** Shared: how many files are taken, and how many of those from the back. */
  readonly counts: Int32Array;
}

export function queueOf(files: readonly HubFile[]): FileQueue {
  const round = (index: number): string => files[index].round ?? "";
  const order = [...files.keys()].sort((a, b) => (round(a) < round(b) ? -1 : Number(round(a) > round(b))));
  return { order, counts: new Int32Array(new SharedArrayBuffer(8)) };
}

/** The main thread's next file, when it has had `taken` of them; undefined if none is left. */
export function takeFirst({ order, counts }: FileQueue, taken: number): number | undefined {
  return Atomics.add(counts, 0, 1) < order.length ? order[taken] : undefined;
}

export function takeLast({ order, counts }: FileQueue): number | undefined {
  return Atomics.add(counts, 0, 1) < order.length ? order[order.length - 1 - Atomics.add(counts, 1, 1)] : undefined;
}
