// Runs the main job of the built package on the Node that runs this script: node scripts/smoke.js [package folder]
// .ci/run uses it for a current Node, as the tests run on the oldest one that is supported.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = resolve(process.argv[2] ?? fileURLToPath(new URL("..", import.meta.url)));
const project = mkdtempSync(join(tmpdir(), "forescore-smoke-"));

function write(name, lines) {
  mkdirSync(dirname(join(project, name)), { recursive: true });
  writeFileSync(join(project, name), `${lines.join("\n")}\n`);
}

const run = (...args) => execFileSync(process.execPath, args, { cwd: project, encoding: "utf8", stdio: "pipe" });
const forescore = (command) => run(join(root, "dist/core/bin/forescore.js"), ...command.split(" "));

function scoreExample() {
  forescore("example quantile --out forecasts.csv");
  assert.match(forescore("score forecasts.csv --baseline baseline"), /calibrated +128 +100% +0\.220 +1559\.78/);
}

/** At y = 25, the quartiles 10, 20 and 30 have a WIS of 5, and twice those have one of 35 / 3. */
function scoreHubOnThreads() {
  const rounds = ["2025-01-04", "2025-01-11"];
  const levels = [0.25, 0.5, 0.75];
  const task = {
    task_ids: { reference_date: { optional: rounds }, location: { optional: ["US"] } },
    output_type: { quantile: { output_type_id: { required: levels } } },
  };
  const config = { rounds: [{ round_id_from_variable: true, round_id: "reference_date", model_tasks: [task] }] };
  write("hub/hub-config/tasks.json", [JSON.stringify(config)]);
  write("hub/target-data/oracle-output.csv", [
    "reference_date,location,oracle_value",
    ...rounds.map((round) => `${round},US,25`),
  ]);
  for (const [model, step] of Object.entries({ "sim-near": 10, "sim-high": 20 })) {
    for (const round of rounds) {
      write(`hub/model-output/${model}/${round}-${model}.csv`, [
        "reference_date,location,output_type,output_type_id,value",
        ...levels.map((level, k) => `${round},US,quantile,${level},${step * (k + 1)}`),
      ]);
    }
  }
  const rows = JSON.parse(forescore("score hub --threads 2 --format json"));
  assert.deepEqual(
    rows.map(({ model_id, count, wis }) => `${model_id} ${count} ${wis.toFixed(6)}`),
    ["sim-near 2 5.000000", "sim-high 2 11.666667"],
  );
}

function useLibrary() {
  mkdirSync(join(project, "node_modules"));
  symlinkSync(root, join(project, "node_modules/forescore"));
  const job = `read_table("forecasts.csv").then((table) => {
    const summary = summarise_scores(score(table));
    console.log(summary.get("wis", 0).toFixed(0), plot_wis(summary).localName);
  });`;
  const names = { forescore: "score, summarise_scores", "forescore/node": "read_table", "forescore/plot": "plot_wis" };
  const entries = Object.entries(names);
  write("import.mjs", [...entries.map(([entry, list]) => `import { ${list} } from "${entry}";`), job]);
  write("require.cjs", [...entries.map(([entry, list]) => `const { ${list} } = require("${entry}");`), job]);
  for (const script of ["import.mjs", "require.cjs"]) assert.equal(run(script), "792 svg\n", script);
}

try {
  scoreExample();
  scoreHubOnThreads();
  useLibrary();
  console.log(`The command line, a hub on two threads, import and require work on Node ${process.version}.`);
} finally {
  rmSync(project, { recursive: true });
}
