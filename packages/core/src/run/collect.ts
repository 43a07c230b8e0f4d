// Stacks the results of many files, and remembers which file and line each row came from.

import type { OutputKey } from "@forescore/frames/forecasts";
import {
  type Frame,
  type FramePiece,
  partition,
  stackFrames,
  takeIntegers,
  totalLength,
} from "@forescore/frames/tables";
import type { FileResult, PartResult } from "./parts.js";

/** Rows from many files, in the order of the files, each with its file's number and its line, or 0. */
export interface Traced {
  readonly frame: Frame;
  readonly files: Int32Array;
  readonly lines: Int32Array;
}

/** Forecasts with no observation: their keys in pieces, and as one table, which is made only if all are listed. */
export interface Unobserved {
  readonly pieces: readonly FramePiece[];
  /** Some of the rows, starting with the first of all. */
  head(): Traced;
  stacked(): Traced;
}

/** One output type's tables from many files, not yet compared with each other. */
export interface Collected extends Pick<PartResult, "metrics"> {
  readonly scores?: Traced;
  readonly coverage?: Traced;
  readonly details?: Frame;
  readonly unobserved?: Unobserved;
}

/** Some or all of a source's files, each with its number, in order. */
export type NumberedFiles<T = FileResult> = readonly (readonly [number, T])[];

/** A piece of a table, with the number of its file, or the function that gives each of its rows' files and lines. */
export type TracedPiece = { readonly piece: FramePiece } & (
  | { readonly file: number }
  | { origin(): Omit<Traced, "frame"> }
);

export function stackTraced(origins: readonly TracedPiece[]): Traced | undefined {
  if (origins.length === 0) return undefined;
  const pieces = origins.map(({ piece }) => piece);
  const [files, lines] = [new Int32Array(totalLength(pieces)), new Int32Array(totalLength(pieces))];
  const frame = stackFrames(pieces, ({ length, source }, start, index) => {
    const own = origins[index];
    if ("file" in own) {
      files.fill(own.file, start, start + length);
      lines.set(source?.lines ?? [], start);
    } else {
      const origin = own.origin();
      files.set(origin.files, start);
      lines.set(origin.lines, start);
    }
  });
  return { frame, files, lines };
}

/** The metrics of several parts, each once. */
export function metricsOf(parts: readonly Pick<PartResult, "metrics">[]): PartResult["metrics"] {
  const measures = new Map<string, string>();
  for (const { metrics } of parts) for (const [name, measure] of metrics) measures.set(name, measure);
  return [...measures];
}

/** Stacks the files' tables of one output type. */
export function collectFiles(files: NumberedFiles, output: OutputKey): Collected {
  const parts = files.flatMap(([file, { outputs }]) =>
    outputs.filter((part) => part.output === output).map((part) => ({ file, part })),
  );
  const [scores, coverage, unobserved] = (["scores", "coverage", "unobserved"] as const).map((table) =>
    parts.flatMap(({ file, part: { [table]: piece } }) => (piece ? { piece, file } : [])),
  );
  const details = parts.flatMap(({ part }) => part.details ?? []);
  return {
    metrics: metricsOf(parts.map(({ part }) => part)),
    scores: stackTraced(scores),
    coverage: stackTraced(coverage),
    details: details.length > 0 && details.length === scores.length ? stackFrames(details) : undefined,
    unobserved: unobserved[0] && {
      pieces: unobserved.map(({ piece }) => piece),
      head: () => stackTraced([unobserved[0]]) as Traced,
      stacked: () => stackTraced(unobserved) as Traced,
    },
  };
}

/** Each row's place once the rows are in the order of their files; undefined if they are in that order already. */
export function placesInFileOrder(files: Int32Array): Int32Array | undefined {
  if (files.every((file, row) => row === 0 || files[row - 1] <= file)) return undefined;
  return inverse(partition(files, files.reduce((most, file) => Math.max(most, file)) + 1).order);
}

function inverse(permutation: Int32Array): Int32Array {
  const inverted = new Int32Array(permutation.length);
  for (let k = 0; k < permutation.length; k++) inverted[permutation[k]] = k;
  return inverted;
}

/** The rows that several runs collected, moved to the places that `placesInFileOrder` found. */
export function inFileOrder(stacked: Traced, places: Int32Array | undefined): Traced {
  if (!places) return stacked;
  const [{ frame, files, lines }, order] = [stacked, inverse(places)];
  return { frame: frame.take(order), files: takeIntegers(files, order), lines: takeIntegers(lines, order) };
}
