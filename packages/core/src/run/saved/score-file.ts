// Scores in one file. A hub's output types are told apart there by a column `output_type`.

import { keepsMetadata, savedWith, writeFrame } from "@forescore/frames/files";
import { OUTPUT_NAMES, type OutputName, rowsByOutputType } from "@forescore/frames/forecasts";
import {
  combineTables,
  Frame,
  foldScoredOn,
  isMissing,
  type Notes,
  notesOf,
  plainTable,
  resultTable,
  type Scores,
  scoresTable,
  toFrame,
} from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { guessSchema } from "../../score/guess-schema.js";
import { type LoadedResults, resultsFrom, withColumnsLast, withOutputColumn } from "../results.js";
import { guessedTargets, textLayout } from "./text-layout.js";

/** A file's table: with the schema that was saved in the file, if there is one. */
export function tableOfFile(frame: Frame): ColumnTable {
  const saved = savedWith(frame);
  if (!saved) return plainTable(frame);
  const {
    schema = guessSchema(frame, saved.metrics, { targets: guessedTargets(frame), firstRelease: true }),
    problems = [],
  } = saved;
  return schema.rows === "forecasts"
    ? resultTable(frame, problems, schema)
    : scoresTable(frame, schema, () => problems);
}

/** Saves forecasts with their settings, without which their probabilities could be read as those of other outcomes. */
export function writeForecasts(path: string, frame: Frame, { schema, problems }: Notes): Promise<void> {
  const { event, levels, orders, joint_across } = schema.settings ?? {};
  const lost = Object.entries({ event, levels: levels ?? orders, joint_across }).find(
    ([, value]) => value !== undefined,
  );
  if (lost && !keepsMetadata(path))
    console.warn(
      `forescore: ${path} cannot record the option "${lost[0]}". Give it again when you read the forecasts, or save them as .parquet or .arrow.`,
    );
  return writeFrame(path, frame, { schema, problems: problems() });
}

export function writeScores(path: string, frame: Frame, { schema, problems }: Notes): Promise<void> {
  return keepsMetadata(path)
    ? writeFrame(path, frame, { schema, problems: problems() })
    : writeFrame(path, textLayout(path, frame, schema));
}

/** Every forecast's scores as one table. */
export function oneTable(results: LoadedResults): Scores {
  const parts = results.outputs().map(({ output, scores }) => {
    const { schema } = notesOf(scores);
    const unit = output === "" ? schema.unit : ["output_type", ...schema.unit];
    return { frame: withOutputColumn(toFrame(scores), output), schema: { ...schema, unit } };
  });
  const { frame, schema } =
    parts.length > 0 ? combineTables(parts) : { frame: new Frame([]), schema: guessSchema(new Frame([]), []) };
  return scoresTable(withColumnsLast(frame, results.metrics), schema, results.problems);
}

/** The inverse of `oneTable`: an output type does not have the columns that are empty in all its rows. */
export function splitTable(table: Scores): LoadedResults {
  const [frame, { schema, problems }] = [toFrame(table), notesOf(table)];
  const byType = frame.has("output_type") ? [...rowsByOutputType(frame)] : [];
  if (byType.length === 0 || !byType.every(([output]) => OUTPUT_NAMES.includes(output as OutputName)))
    return resultsFrom([{ output: "", scores: scoresTable(frame, schema) }], problems);
  const place = ([output]: (typeof byType)[number]): number => OUTPUT_NAMES.indexOf(output as OutputName);
  const outputs = byType
    .sort((a, b) => place(a) - place(b))
    .map(([output, rows]) => {
      const own = frame.take(rows);
      const used = own.names.filter((name) => name !== "output_type" && !Array.from(own.column(name)).every(isMissing));
      const unit = schema.unit.filter((name) => used.includes(name));
      const levelSets = output === "quantile" ? schema.levelSets : undefined;
      return {
        output: output as OutputName,
        scores: scoresTable(...foldScoredOn(own.select(used), { ...schema, unit, levelSets })),
      };
    });
  return resultsFrom(outputs, problems);
}
