import { join } from "node:path";
import { readBytes, savedWith, writeFrame } from "@forescore/frames/files";
import {
  hubProblemFrame,
  OUTPUT_NAMES,
  type OutputName,
  problemsFromFrame,
  rowsByOutputType,
} from "@forescore/frames/forecasts";
import {
  constant,
  ForescoreError,
  type Frame,
  isMissing,
  problemsOf,
  type Scores,
  scoresTable,
  stackFrames,
  toFrame,
} from "@forescore/frames/tables";
import type { ResultStream, Results } from "../results/results.js";
import { MANIFEST, type Manifest, readListed, readManifest, writeFolder } from "./score-folder.js";
import { plainLayout } from "./tables.js";

export const PROBLEMS_FILE = "problems.csv";

export const scoresFile = (output: OutputName | ""): string => `${output || "scores"}.parquet`;

const coverageFile = (output: OutputName | ""): string => `coverage${output && `-${output}`}.parquet`;

/** Tables of several output types as one: `output_type`, the other keys, and then the columns `last`. */
export function stackOutputs(
  frames: Iterable<readonly [OutputName | "", Frame]>,
  last: (name: string) => boolean,
): Frame {
  const marked = [...frames].map(([output, frame]) =>
    output === "" ? frame : frame.withColumns([["output_type", constant(output, frame.length)], ...frame.columns]),
  );
  const stacked = stackFrames(marked);
  return stacked.select([...stacked.names.filter((name) => !last(name)), ...stacked.names.filter(last)]);
}

/** Every forecast's scores as one table. */
export function oneTable({ scores }: Results): { frame: Frame; metrics: string[] } {
  const metrics = [...new Set([...scores.values()].flatMap((table) => table.metrics))];
  const frames = [...scores].map(([output, table]) => [output, toFrame(table)] as const);
  return { frame: stackOutputs(frames, (name) => metrics.includes(name)), metrics };
}

/** The inverse of `oneTable`: an output type does not have the columns that are empty in all its rows. */
export function splitTable(table: Scores): Results {
  const [frame, problems] = [toFrame(table), problemsOf(table)];
  const byType = frame.has("output_type") ? [...rowsByOutputType(frame)] : [];
  if (byType.length === 0 || !byType.every(([output]) => OUTPUT_NAMES.includes(output as OutputName))) {
    return { scores: new Map([["", table]]), problems };
  }
  const scores = byType.map(([output, rows]) => {
    const own = frame.take(rows);
    const used = own.names.filter((name) => name !== "output_type" && !Array.from(own.column(name)).every(isMissing));
    return [output as OutputName, scoresTable(own.select(used), table.metrics)] as const;
  });
  return { scores: new Map(scores), problems };
}

export function saveFile(path: string, results: Results): Promise<void> {
  const { frame, metrics } = oneTable(results);
  return writeFrame(path, plainLayout(path, frame, metrics), { metrics, problems: results.problems });
}

/** A parquet file for each output type and for its coverage, `problems.csv` and a manifest. */
export function saveFolder(folder: string, stream: ResultStream): Promise<void> {
  return writeFolder(folder, { time: stream.time }, async (aside) => {
    for await (const { output, scores, coverage } of stream.outputs()) {
      await writeFrame(join(aside, scoresFile(output)), toFrame(scores), { metrics: scores.metrics });
      if (coverage) await writeFrame(join(aside, coverageFile(output)), coverage);
    }
    await writeFrame(join(aside, PROBLEMS_FILE), hubProblemFrame(stream.problems()));
  });
}

export async function loadFolder(folder: string): Promise<Results> {
  const manifest = readManifest<Manifest & { time?: string }>(folder);
  if (!manifest)
    throw new ForescoreError(
      "not_scores",
      `${folder}: The folder has no ${MANIFEST}, so no run finished there. Give what forescore score --out saved.`,
    );
  const read = (name: string): Promise<Frame> => readBytes(readListed(folder, manifest, name), join(folder, name));
  const scores = new Map<OutputName | "", Scores>();
  const coverage = new Map<OutputName | "", Frame>();
  for (const output of ["", ...OUTPUT_NAMES] as const) {
    if (!Object.hasOwn(manifest.files, scoresFile(output))) continue;
    const frame = await read(scoresFile(output));
    scores.set(output, scoresTable(frame, savedWith(frame)?.metrics ?? []));
    if (Object.hasOwn(manifest.files, coverageFile(output))) coverage.set(output, await read(coverageFile(output)));
  }
  return { scores, coverage, problems: problemsFromFrame(await read(PROBLEMS_FILE)), time: manifest.time };
}
