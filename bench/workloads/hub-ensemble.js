// One call on a hub, in a process of its own: node bench/workloads/hub-ensemble.js FUNCTION HUB OPTIONS
// The time includes loading the package, as a user's would.
import { get_hub_importance, score_hub, write_ensemble } from "forescore/node";
import { peakMegabytes } from "../measure.js";

const [name, hub, options] = process.argv.slice(2);
const functions = { get_hub_importance, score_hub, write_ensemble };
await functions[name](hub, { ...JSON.parse(options), on_problem: "ignore" });
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({ seconds: process.uptime(), cpu: (user + system) / 1e6, megabytes: peakMegabytes() }));
