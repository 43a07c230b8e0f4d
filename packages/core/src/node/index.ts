export { type CovidExampleOptions, load_covid_example } from "@forescore/frames/node/index";
export { type ReadTableOptions, read_table, type WriteTableOptions, write_table } from "./tables.js";
