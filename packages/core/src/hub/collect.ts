import { type LevelSet, OUTPUT_NAMES, type OutputName } from "@forescore/frames/forecasts";
import {
  Frame,
  type FramePiece,
  type Problem,
  partition,
  stackFrames,
  takeIntegers,
  totalLength,
} from "@forescore/frames/tables";

/** What is kept of a file's forecasts of one output type. */
export interface OutputScores {
  readonly output: OutputName;
  readonly metrics: readonly string[];
  readonly scores?: FramePiece;
  /** The keys of the forecasts with no observation: half of some hubs, and too many to make an object of each yet. */
  readonly unobserved?: FramePiece;
  readonly coverage?: FramePiece;
}

/** What is kept of a file besides its tables. */
export interface FileNotes {
  readonly problems: Problem[];
  readonly levelSets: LevelSet[];
  readonly targets: readonly string[];
  readonly series: readonly string[];
}

export interface FileScores extends FileNotes {
  readonly outputs: OutputScores[];
}

/** Rows from many files, in the order of the files, each with its file's number in the hub and its line, or 0. */
export interface Traced {
  readonly frame: Frame;
  readonly files: Int32Array;
  readonly lines: Int32Array;
}

export const TABLES = ["scores", "unobserved", "coverage"] as const;

/** One output type's tables from many files, not yet compared with each other. */
export interface Collected extends Partial<Record<(typeof TABLES)[number], Traced>> {
  readonly metrics: readonly string[];
}

function takeTraced({ frame, files, lines }: Traced, rows: Int32Array): Traced {
  return { frame: frame.take(rows), files: takeIntegers(files, rows), lines: takeIntegers(lines, rows) };
}

/** `trace` fills in the files and lines of one piece's rows. */
function stack(
  pieces: readonly FramePiece[],
  trace: (index: number, frame: Frame, files: Int32Array, lines: Int32Array) => void,
): Traced | undefined {
  if (pieces.length === 0) return undefined;
  const length = totalLength(pieces);
  const [files, lines] = [new Int32Array(length), new Int32Array(length)];
  const frame = stackFrames(pieces, (piece, start, index) => {
    const end = start + piece.length;
    trace(index, piece, files.subarray(start, end), lines.subarray(start, end));
  });
  return { frame, files, lines };
}

function inFileOrder(traced: Traced | undefined): Traced | undefined {
  if (!traced) return undefined;
  const { files } = traced;
  if (files.every((file, row) => row === 0 || files[row - 1] <= file)) return traced;
  return takeTraced(traced, partition(files, files.reduce((most, file) => Math.max(most, file)) + 1).order);
}

function metricsOf(parts: readonly Pick<Collected, "metrics">[]): string[] {
  const names = new Set<string>();
  for (const { metrics } of parts) for (const name of metrics) names.add(name);
  return [...names];
}

/** What files hold of one output type, in the order of the files, each with its file's number. */
export type NumberedParts = readonly { readonly file: number; readonly part: OutputScores }[];

/** Sorts files' tables by output type, in the usual order of the types. The files come in order, each with its number. */
export function byOutput(files: readonly (readonly [number, FileScores])[]): Map<OutputName, NumberedParts> {
  const parts = new Map(OUTPUT_NAMES.map((output) => [output, [] as NumberedParts[number][]]));
  for (const [file, { outputs }] of files) for (const part of outputs) parts.get(part.output)?.push({ file, part });
  return new Map([...parts].filter(([, own]) => own.length > 0));
}

/** Stacks one output type's tables. */
export function collectFiles(parts: NumberedParts, names: readonly (typeof TABLES)[number][] = TABLES): Collected {
  const tables = names.map((name) => {
    const own = parts.filter(({ part }) => part[name]);
    const frames = own.map(({ part }) => part[name] as FramePiece);
    const fill = (index: number, { source }: Frame, numbers: Int32Array, lines: Int32Array): void => {
      numbers.fill(own[index].file);
      lines.set(source?.lines ?? []);
    };
    return [name, stack(frames, fill)];
  });
  return { metrics: metricsOf(parts.map(({ part }) => part)), ...Object.fromEntries(tables) };
}

/** Stacks what several runs collected, back into the order of the files. */
export function joinCollected(parts: readonly Collected[]): Collected {
  const tables = TABLES.map((name) => {
    const own = parts.flatMap((part) => part[name] ?? []);
    const fill = (index: number, _: Frame, files: Int32Array, lines: Int32Array): void => {
      files.set(own[index].files);
      lines.set(own[index].lines);
    };
    const frames = own.map(({ frame }) => frame);
    return [name, inFileOrder(stack(frames, fill))];
  });
  return { metrics: metricsOf(parts), ...Object.fromEntries(tables) };
}

/** An output type's forecasts with no observation: their keys in pieces, and as one table, which is made only if all are listed. */
export interface Unobserved {
  readonly pieces: readonly FramePiece[];
  /** The number of the first piece's file. */
  readonly firstFile: number;
  stacked(): Traced;
}

/** Forecasts with no observation that are one table already. */
export function unobservedOf(traced: Traced | undefined): Unobserved | undefined {
  if (!traced) return undefined;
  const { frame, files, lines } = traced;
  return { pieces: [new Frame(frame.columns, frame.length, { lines })], firstFile: files[0], stacked: () => traced };
}

export function unobservedIn(parts: NumberedParts): Unobserved | undefined {
  const own = parts.filter(({ part }) => part.unobserved);
  if (own.length === 0) return undefined;
  const stacked = (): Traced => collectFiles(own, ["unobserved"]).unobserved as Traced;
  return { pieces: own.map(({ part }) => part.unobserved as FramePiece), firstFile: own[0].file, stacked };
}
