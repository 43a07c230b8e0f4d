// What saving FluSight's scores, its report and its dashboard cost, over scoring it alone.
import { existsSync } from "node:fs";
import { FLUSIGHT } from "../flusight.js";
import { forescore, inTurn, report, scratch } from "../measure.js";

const CONFIG = "../shared/reference/published/flusight-dashboard/predevals-config.yml";

const WORKLOADS = {
  "saved with `--out FOLDER`": ["score", "--out", scratch("saved")],
  "as a report": ["report", "--out", scratch("report.html")],
  ...(existsSync(CONFIG) && {
    "as its dashboard's files": ["predevals", "--config", CONFIG, "--out", scratch("site")],
  }),
};

for (const [name, [command, ...flags]] of FLUSIGHT ? Object.entries(WORKLOADS) : []) {
  const [ours, plain, times] = inTurn(
    5,
    () => forescore(command, FLUSIGHT, ...flags),
    () => forescore("score", FLUSIGHT),
  );
  report(`FluSight, ${name}`, ours, "Our `score`", plain, `${times.toFixed(2)} times the time`);
}
