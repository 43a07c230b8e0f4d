// The whole process of scoring the COVID-19 quantile file, or else the simulated one, beside an empty Node process.
import { existsSync } from "node:fs";
import { forescore, middle, report, run, scratch } from "../measure.js";

const real = "../shared/data/covid-example/quantile.csv";
const path = existsSync(real) ? real : scratch("example.csv");
if (path !== real) forescore("example", "quantile", "--out", path);
const rounds = Array.from({ length: 31 }, () => [forescore("score", path), run(process.execPath, ["-e", "0"])]);
const [ours, empty] = [0, 1].map((k) => middle(rounds.map((round) => round[k])));
const name = `\`forescore score\` on the ${path === real ? "COVID-19" : "simulated"} quantile file`;
report(name, ours, "`node -e 0`", empty, `${(ours.seconds - empty.seconds).toFixed(2)} s more`);
