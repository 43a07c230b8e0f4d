import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { FLUSIGHT } from "./flusight.js";
import { scratch } from "./measure.js";

/** A hub that has each of FluSight's models `times` over, by linking its folder under that many names. */
export function copiedHub(times) {
  const hub = scratch(`hub-${times}`);
  rmSync(hub, { recursive: true, force: true });
  mkdirSync(join(hub, "model-output"), { recursive: true });
  for (const folder of ["hub-config", "target-data/oracle-output.csv"])
    cpSync(join(FLUSIGHT, folder), join(hub, folder), { recursive: true });
  const entries = readdirSync(join(FLUSIGHT, "model-output"), { withFileTypes: true });
  for (const { name } of entries.filter((entry) => entry.isDirectory()))
    for (let copy = 0; copy < times; copy++)
      symlinkSync(resolve(FLUSIGHT, "model-output", name), join(hub, "model-output", `${name}${"_".repeat(copy)}`));
  return hub;
}
