import { expect, test } from "vitest";
import { spawnForescore } from "#support/cli";
import { smallHub } from "#support/hub";
import { shared, sharedTest } from "#support/needs";
import { score } from "../../../../../dist/core/index.js";
import { read_hub, score_hub } from "../../../../../dist/core/node/index.js";

const SLICE = shared("data/hubs/flusight-slice");
const quiet = { on_problem: "ignore" };
const asText = (result) => Object.entries(result).map(([name, table]) => [name, table.toCSV()]);

sharedTest("scores and problems are the same for any number of threads", async () => {
  const run = async (threads) => asText(await score_hub(SLICE, { threads, transform: "log", ...quiet }));
  // The main thread is held up at its first file, so that the workers get their share of so small a hub.
  const on_progress = ({ done }) => done === 1 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  expect(asText(await score_hub(SLICE, { threads: 3, transform: "log", on_progress, ...quiet }))).toEqual(await run(1));
});

sharedTest(
  "files scored in borrowed memory, with other output types skipped, give the scores of whole tables",
  async () => {
    for (const hub of [SLICE, shared("data/hubs/example-hub")]) {
      const { problems: _, ...forecasts } = await read_hub(hub, quiet);
      for (const output of ["quantile", "pmf", "sample"]) {
        const scores = (await score_hub(hub, { output_types: [output], ...quiet }))[output];
        expect(scores.toCSV()).toBe(score(forecasts[output], quiet).toCSV());
      }
    }
  },
);

sharedTest("without WebAssembly, the results are the same", () => {
  const args = [
    "score",
    SLICE,
    "--output-type",
    "quantile,sample",
    "--metrics",
    "wis,crps",
    "--each",
    "--format",
    "csv",
  ];
  const preload = "data:text/javascript,delete globalThis.WebAssembly";
  const [quick, plain] = [[], ["--import", preload]].map((node) => spawnForescore(args, { node }));
  expect(quick.stdout.length).toBeGreaterThan(1e5);
  expect([plain.stdout, plain.stderr]).toEqual([quick.stdout, quick.stderr]);
});

test("a metric of the user's own runs with threads, and a wrong number of them is refused", async () => {
  const hub = smallHub();
  const { quantile } = await score_hub(hub(), { threads: 2, metrics: { top: (_, q) => q.at(-1) }, ...quiet });
  expect([...quantile.array("top")]).toEqual([30, 30, 20, 20]);
  await expect(score_hub(hub(), { threads: 0 })).rejects.toThrow(/"threads"/);
});
