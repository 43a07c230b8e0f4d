import { ForescoreError, showPlace } from "../error.js";
import { type Problem, problemFrame } from "../result/problems.js";
import { type ResultTable, resultTable } from "../result/result-table.js";
import { RowProblem } from "../result/row-problem.js";
import { type Column, isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { keyText } from "../table/keys.js";
import type { OutputKey } from "./output-names.js";

/** Problems that compare a table's forecasts with each other. In a hub, that is done across files, not in each. */
const WITHIN_TABLE = ["different_levels", "different_dimensions"];

/** A part's problems as a run lists them. A plain table's stay as they are. */
export function problemsOfPart(problems: readonly Problem[], output: OutputKey): readonly Problem[] {
  if (output === "") return problems;
  return problems
    .filter(({ code }) => !WITHIN_TABLE.includes(code))
    .map(({ code, message, unit, file, line }) => ({ code, message, unit, file, line, output }));
}

/** A hub's problems as a table: as any other's, with `output_type`, `file` and `line`. */
export function hubProblemFrame(problems: readonly Problem[], keys: readonly string[] = []): Frame {
  const frame = problemFrame(problems, keys);
  return frame.assign([
    ["output_type", problems.map(({ output }) => output ?? null)],
    ["file", problems.map(({ file }) => file ?? null)],
    ["line", problems.map(({ line }) => line ?? null)],
  ]);
}

/** The inverse of `hubProblemFrame`. */
export function problemsFromFrame(frame: Frame): Problem[] {
  const keys = frame.select(frame.names.slice(0, frame.names.indexOf("problem")));
  const [codes, messages, outputs, files, lines] = ["problem", "message", "output_type", "file", "line"].map((name) =>
    frame.column(name),
  );
  const text = (column: Column, row: number): string | undefined => keyText(column.at(row)) ?? undefined;
  return Array.from({ length: frame.length }, (_, row) => {
    const place = { file: text(files, row), line: isMissing(lines.at(row)) ? undefined : Number(lines.at(row)) };
    const message = (text(messages, row) ?? "").slice(showPlace(place).length);
    return new RowProblem(
      { code: text(codes, row) ?? "", message, ...place, output: text(outputs, row) },
      keys,
      row,
      true,
    );
  });
}

export function hubProblemTable(problems: readonly Problem[], keys: readonly string[] = ["model_id"]): ResultTable {
  return resultTable(hubProblemFrame(problems, keys));
}

/** The problem of a file that cannot be read, which costs nothing else. Any other error is thrown on. */
export function unreadable(error: unknown, file: string): Problem {
  if (!(error instanceof ForescoreError)) throw error;
  const [cause, line] = error.file === file ? [error.reason, error.line] : [error.message];
  const row = error.file === file && error.row !== undefined ? `Row ${error.row}: ` : "";
  return { code: "unreadable_file", message: `${row}${cause} The file is not scored.`, file, line };
}
