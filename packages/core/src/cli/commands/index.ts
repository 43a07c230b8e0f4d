// Loaded as one, once a command runs: many small chunks would start more slowly than a few large ones.
export { action as check } from "./check.js";
export { action as compare } from "./compare.js";
export { action as ensemble } from "./ensemble.js";
export { action as predevals } from "./predevals.js";
export { action as report } from "./report.js";
export { action as score } from "./score.js";
export { action as summarise } from "./summarise.js";
