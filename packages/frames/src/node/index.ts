export { type CovidExampleOptions, load_covid_example } from "./covid-example.js";
export { type ReadTableOptions, read_table } from "./read-table.js";
