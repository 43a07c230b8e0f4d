import { existsSync } from "node:fs";
import { join } from "node:path";

/** The folder that FLUSIGHT names: cdcepi/FluSight-forecast-hub at commit 8557260f. */
export const FLUSIGHT = process.env.FLUSIGHT;

if (FLUSIGHT === undefined) console.error("The FluSight workloads are skipped. Set FLUSIGHT to a clone of the hub.");
else if (!existsSync(join(FLUSIGHT, "model-output"))) throw new Error(`FLUSIGHT is ${FLUSIGHT}, which is not a hub.`);
