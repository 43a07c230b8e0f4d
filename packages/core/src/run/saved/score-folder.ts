// The folder of a whole run: a parquet file for each output type and for its coverage, `problems.csv` and a manifest.

import { join } from "node:path";
import { atomicWrite, readBytes, savedWith, writeFrame } from "@forescore/frames/files";
import { OUTPUT_KEYS, type OutputKey, problemCsv, problemsFromFrame } from "@forescore/frames/forecasts";
import { type Frame, notesOf, scoresTable, toFrame } from "@forescore/frames/tables";
import { guessSchema } from "../../score/guess-schema.js";
import { type LoadedResults, type OutputScores, type Results, resultsFrom } from "../results.js";
import { type Manifest, readListed, writeFolder } from "./manifest.js";
import { HUB_TARGETS } from "./text-layout.js";

export const PROBLEMS_FILE = "problems.csv";

export const scoresFile = (output: OutputKey): string => `${output || "scores"}.parquet`;

const coverageFile = (output: OutputKey): string => `coverage${output && `-${output}`}.parquet`;

export function saveFolder(folder: string, results: Results): Promise<void> {
  return writeFolder(folder, { format: 1 }, async (aside) => {
    for await (const { output, scores, coverage } of results.outputs()) {
      await writeFrame(join(aside, scoresFile(output)), toFrame(scores), { schema: notesOf(scores).schema });
      if (coverage) await writeFrame(join(aside, coverageFile(output)), coverage);
    }
    await atomicWrite(join(aside, PROBLEMS_FILE), problemCsv(results.problemBatches()));
  });
}

export async function loadFolder(folder: string, manifest: Manifest): Promise<LoadedResults> {
  const read = (name: string): Promise<Frame> => readBytes(readListed(folder, manifest, name), join(folder, name));
  const isSaved = (name: string): boolean => Object.hasOwn(manifest.files, name);
  const outputs: OutputScores[] = [];
  for (const output of OUTPUT_KEYS.filter((key) => isSaved(scoresFile(key)))) {
    const frame = await read(scoresFile(output));
    const { schema, metrics = [] } = savedWith(frame) ?? {};
    const known = { round: manifest.time, targets: output === "" ? [] : HUB_TARGETS };
    const coverage = isSaved(coverageFile(output)) ? await read(coverageFile(output)) : undefined;
    outputs.push({
      output,
      scores: scoresTable(frame, schema ?? guessSchema(frame, metrics, { ...known, firstRelease: true })),
      coverage,
    });
  }
  const problems = problemsFromFrame(await read(PROBLEMS_FILE));
  return resultsFrom(outputs, () => problems);
}
