// The build makes one module of this: forescore/browser.

// The plots have a type of this name too, for `plot_wis`.
export type { WisOptions } from "../index.js";
export * from "../index.js";
export * from "../plot/index.js";
export type { ReadTableOptions } from "../run/read-table.js";
export { type CovidExampleOptions, load_covid_example } from "./covid-example.js";
export { read_table } from "./read-table.js";
export type { FileSource } from "./source.js";
