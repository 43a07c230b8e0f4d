import {
  type Column,
  countColumn,
  type Frame,
  groupRows,
  isMissing,
  keysAt,
  keyText,
  type MetricColumn,
  members,
  partition,
  printable,
  type Schema,
} from "@forescore/frames/tables";
import type { Leaderboard } from "../../compare/leaderboard.js";
import type { RankingPlan } from "../../run/rank.js";
import { describeMetric, isShare, skillName } from "../../score/metric-columns.js";
import { wrap } from "../terminal.js";
import { dominanceNotes, horizonNote, type PrintedBoard, SHARE, SMALL_SHARE, shareNote } from "./board-notes.js";
import { decimalColumn, formattedColumn, type GridColumn, layOut, textColumn } from "./grid.js";

const SHORT_NAMES = new Map([
  ["overprediction", "over"],
  ["underprediction", "under"],
  ["dispersion", "disp"],
  ["ae_median", "ae_med"],
]);

function shortName(metric: string): string {
  return SHORT_NAMES.get(metric) ?? metric.replace(/^interval_coverage_/, "cov");
}

/** Whether a mean holds some scores, and fewer than the model's forecasts. */
function holdsFewer(frame: Frame, metric: string, row: number): boolean {
  const held = frame.columns.get(countColumn(metric))?.at(row) as number;
  return held > 0 && held < (frame.column("count").at(row) as number);
}

function meansColumn(frame: Frame, name: string, main: boolean): GridColumn {
  const cells = frame.column(name);
  const other = (): GridColumn =>
    isShare(describeMetric(name))
      ? formattedColumn(shortName(name), cells, (value) => value.toFixed(2))
      : decimalColumn(shortName(name), cells, 3);
  const column = main ? decimalColumn(name, cells, 4, 2) : other();
  return withRemarks(column, (row) =>
    holdsFewer(frame, name, row) ? ` (${frame.column(countColumn(name)).at(row)})` : "",
  );
}

function withRemarks(column: GridColumn, remarkAt: (row: number) => string): GridColumn {
  return { ...column, texts: column.texts.map((text, k) => (k === 0 ? text : text + remarkAt(k - 1))) };
}

function skillColumn(heading: string, frame: Frame, name: string): GridColumn {
  return formattedColumn(heading, frame.column(name), (value) =>
    value < 1e4 ? value.toFixed(3) : value.toExponential(2),
  );
}

/** Shares are rounded down, so that 100% is all. */
function shareColumn(shares: Column): GridColumn {
  const percent = (share: number): string => (share < 0.01 ? "<1%" : `${Math.floor(100 * share + 1e-9)}%`);
  return formattedColumn("share", shares, (share) => (share < SMALL_SHARE ? "! " : "") + percent(share));
}

function intervalColumn(frame: Frame): GridColumn {
  const [lower, upper] = ["lower", "upper"].map((name) => skillColumn(name, frame, name).texts.slice(1));
  return {
    texts: ["95% interval", ...lower.map((text, row) => (text === "NA" ? text : `${text} to ${upper[row]}`))],
    alignRight: true,
  };
}

/** A table for each group, under a line with the group's keys. */
function sections(plan: RankingPlan, frame: Frame, groups: readonly string[], print: (rows: Frame) => string): string {
  const output = plan.outputOf ? "sample and distribution" : plan.output;
  const keys = frame.select(groups);
  const { ids, count, first } = groupRows(keys);
  const rows = partition(ids, count);
  return Array.from(first, (row, group) => {
    const heading = Object.entries({ ...(output && { output_type: output }), ...keysAt(keys, row) }).map(
      ([name, key]) => `${name}: ${keyText(key) ?? "NA"}`,
    );
    return `${heading.length > 0 ? `${printable(heading.join(", "))}\n` : ""}${print(frame.take(members(rows, group)))}\n`;
  }).join("\n");
}

function abbreviations(metrics: readonly string[]): string {
  const shortened = metrics.filter((name) => shortName(name) !== name);
  return shortened.length > 0 ? `${shortened.map((name) => `${shortName(name)}: ${name}`).join("; ")}.` : "";
}

function skillNote(metrics: readonly string[], baseline?: string): string {
  if (metrics.length === 0) return "";
  const scale = baseline === undefined ? "" : `, scaled so that ${baseline} has 1`;
  const name = new Set(metrics).size === 1 ? metrics[0] : "score (the one beside it)";
  return `skill: relative ${name}, from the cases that each two models share${scale}. Lower is better.`;
}

const NEGATIVE_NOTE = "Where the scores are negative, it is the other way round: higher is better.";
const FEWER_NOTE =
  "(n): the mean holds only n scores, as the others are missing. *: the model lacks some of the scores that rank.";

function withNotes(tables: readonly string[], notes: readonly string[], width: number): string {
  if (tables.every((table) => table === "")) return "";
  const lines = notes.filter(Boolean).map((note) => `\n${wrap(printable(note), width)}`);
  return `${tables.join("\n")}${lines.join("")}${lines.length > 0 ? "\n" : ""}`;
}

/** Whether a column is of a coverage that the forecasts' levels do not give. */
function isEmptyCoverage(rows: Frame, name: string): boolean {
  return name.startsWith("interval_coverage_") && Array.from(rows.column(name)).every(isMissing);
}

function leaderboardColumns(
  { model, metrics, metric, skills }: Leaderboard,
  rows: Frame,
  scaled: boolean,
): GridColumn[] {
  // Where a group lacks the baseline, its plain skill still ranks the models.
  const shown = skills.findLast((name) => Array.from(rows.column(name)).some(Number.isFinite));
  const furtherSkill = (name: string): GridColumn[] => {
    const column =
      name === metric ? undefined : [true, false].map((own) => skillName(name, own)).find((own) => rows.has(own));
    return column === undefined ? [] : [skillColumn(`${shortName(name)} skill`, rows, column)];
  };
  return [
    ...(model
      ? [withRemarks(textColumn(model, rows.column(model)), (row) => (holdsFewer(rows, metric ?? "", row) ? " *" : ""))]
      : []),
    formattedColumn("count", rows.column("count"), String),
    ...(rows.has(SHARE) ? [shareColumn(rows.column(SHARE))] : []),
    ...(shown ? [skillColumn(scaled && shown === skills[0] ? "unscaled skill" : "skill", rows, shown)] : []),
    ...(rows.has("lower") && shown ? [intervalColumn(rows)] : []),
    ...metrics
      .filter((name) => !isEmptyCoverage(rows, name))
      .toSorted((a, b) => Number(b === metric) - Number(a === metric))
      .flatMap((name) => [...furtherSkill(name), meansColumn(rows, name, name === metric)]),
  ];
}

export function printLeaderboards(ranked: readonly (RankingPlan & { board: PrintedBoard })[], width: number): string {
  const baseline = ranked.find(({ options }) => options.baseline)?.options.baseline;
  const tables = ranked.map(({ board, ...plan }) =>
    sections(plan, board.frame, board.groups, (rows) =>
      layOut(leaderboardColumns(board, rows, baseline !== undefined), board.model ? 1 : 0, width),
    ),
  );
  const boards = ranked.map(({ board }) => board);
  const skilled = boards.filter(({ frame, skills }) =>
    skills.some((name) => Array.from(frame.column(name)).some(Number.isFinite)),
  );
  const others = new Set(
    boards.flatMap(({ frame, metrics, metric }) =>
      metrics.filter((name) => name !== metric && !isEmptyCoverage(frame, name)),
    ),
  );
  return withNotes(
    tables,
    [
      skillNote(
        skilled.flatMap(({ metric }) => metric ?? []),
        baseline,
      ),
      shareNote(boards, baseline),
      horizonNote(boards),
      boards.some(({ weighted }) => weighted) ? "The means and the skill are weighted." : "",
      boards.some(({ negative }) => negative) ? NEGATIVE_NOTE : "",
      boards.some(({ frame, metrics }) => metrics.some((name) => frame.has(countColumn(name)))) ? FEWER_NOTE : "",
      abbreviations([...others]),
      ...dominanceNotes(boards),
    ],
    width,
  );
}

/** A row a forecast, however wide: panels would part a forecast's scores by thousands of lines. */
export function printScores(frame: Frame, metrics: readonly string[]): string {
  const columns = [...frame.columns].map(([name, cells]) =>
    metrics.includes(name)
      ? formattedColumn(name, cells, (value) => String(Number(value.toPrecision(6))))
      : textColumn(name, cells),
  );
  return `${layOut(columns, 0, Number.POSITIVE_INFINITY)}\n`;
}

/** Results of `pairwise_comparison`, without each model's row against itself. */
export function printComparisons(
  compared: readonly (RankingPlan & { frame: Frame; schema: Schema })[],
  width: number,
): string {
  const pValue = (value: number): string => (value >= 0.001 ? value.toFixed(3) : value.toExponential(1));
  const skillOf = ({ metrics }: Schema): MetricColumn => metrics[metrics.length - 1];
  const metricOf = (schema: Schema): string => skillOf(schema).skill?.metric ?? "";
  const tables = compared.map(({ frame, schema, ...plan }) => {
    const [model, ...groups] = schema.unit;
    const pairs = frame.filter((row) => frame.column(model).at(row) !== frame.column("compare_against").at(row));
    return sections(plan, pairs, groups, (rows) => {
      const columns = [
        textColumn(model, rows.column(model)),
        textColumn("against", rows.column("compare_against")),
        skillColumn(`${metricOf(schema)} ratio`, rows, "mean_scores_ratio"),
        ...["pval", "adj_pval"].map((name) => formattedColumn(name, rows.column(name), pValue)),
        skillColumn("skill", rows, skillOf(schema).name),
      ];
      return layOut(columns, 2, width);
    });
  });
  const baseline = compared.find(({ options }) => options.baseline)?.options.baseline;
  const ratio =
    "ratio: the model's mean score over the other's; below 1, the model is better. adj_pval: Holm's adjustment.";
  return withNotes(
    tables,
    [
      ratio,
      skillNote(
        compared.map(({ schema }) => metricOf(schema)),
        baseline,
      ),
      compared.some(({ schema }) => skillOf(schema).best !== "lowest") ? NEGATIVE_NOTE : "",
    ],
    width,
  );
}
