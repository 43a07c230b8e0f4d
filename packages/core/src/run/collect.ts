// Stacks the results of many files, and remembers which file and line each row came from.

import type { OutputKey } from "@forescore/frames/forecasts";
import { Frame, type FramePiece, partition, stackFrames, takeIntegers, totalLength } from "@forescore/frames/tables";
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
  /** The number of the first piece's file. */
  readonly firstFile: number;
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

/** A piece of a table, with the number of its file, or each of its rows' files and lines. */
type Origin = { readonly piece: FramePiece } & ({ readonly file: number } | Omit<Traced, "frame">);

function stack(origins: readonly Origin[]): Traced | undefined {
  if (origins.length === 0) return undefined;
  const pieces = origins.map(({ piece }) => piece);
  const [files, lines] = [new Int32Array(totalLength(pieces)), new Int32Array(totalLength(pieces))];
  const frame = stackFrames(pieces, ({ length, source }, start, index) => {
    const origin = origins[index];
    if ("file" in origin) files.fill(origin.file, start, start + length);
    else files.set(origin.files, start);
    lines.set("file" in origin ? (source?.lines ?? []) : origin.lines, start);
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
    scores: stack(scores),
    coverage: stack(coverage),
    details: details.length > 0 && details.length === scores.length ? stackFrames(details) : undefined,
    unobserved: unobserved[0] && {
      pieces: unobserved.map(({ piece }) => piece),
      firstFile: unobserved[0].file,
      stacked: () => stack(unobserved) as Traced,
    },
  };
}

/** Stacks tables that several runs collected, back into the order of the files. */
export function joinTraced(tables: readonly Traced[]): Traced | undefined {
  const joined = stack(tables.map(({ frame, files, lines }) => ({ piece: frame, files, lines })));
  if (!joined || joined.files.every((file, row, files) => row === 0 || files[row - 1] <= file)) return joined;
  const { frame, files, lines } = joined;
  const { order } = partition(files, files.reduce((most, file) => Math.max(most, file)) + 1);
  return { frame: frame.take(order), files: takeIntegers(files, order), lines: takeIntegers(lines, order) };
}

/** Forecasts with no observation that are one table already. */
export function unobservedOf(traced: Traced): Unobserved {
  const { frame, files, lines } = traced;
  return { pieces: [new Frame(frame.columns, frame.length, { lines })], firstFile: files[0], stacked: () => traced };
}
