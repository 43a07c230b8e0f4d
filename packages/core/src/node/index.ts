export { type CovidExampleOptions, type HubOptions, load_covid_example } from "@forescore/frames/files";
export type { ReadTableOptions } from "../run/read-table.js";
export type { Shard } from "../run/saved/shard-plan.js";
export type { Progress } from "../run/threads/score-files.js";
export { type HubTables, read_hub } from "./read-hub.js";
export { type SavePlotOptions, save_plot } from "./save-plot.js";
export { type ScoreHubOptions, score_hub } from "./score-hub.js";
export { read_table, type WriteTableOptions, write_table } from "./tables.js";
export { type ReportInput, type ReportOptions, write_report } from "./write-report.js";
