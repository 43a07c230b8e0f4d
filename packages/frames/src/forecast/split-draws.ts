import type { Problem } from "../result/problems.js";
import type { Frame } from "../table/frame.js";
import { variesWithin } from "../table/groups.js";
import { plainName } from "../table/names.js";
import { showList } from "../wording.js";

const SAMPLER_COLUMN = /^_?(chain|iter|iteration|draw)(_?(id|no|number|index))?$/;

/** The problem of a sampler's own columns, such as `.chain`. As keys, they split each forecast into many with few draws. */
export function splitDraws(frame: Frame): Problem[] {
  const keys = frame.drop(["observed", "predicted", "sample_id"]).names;
  const own = keys.filter((name) => SAMPLER_COLUMN.test(plainName(name)));
  const others = keys.filter((name) => !own.includes(name));
  const splitting = own.filter((name) => variesWithin(frame, name, others));
  if (splitting.length === 0 || !frame.has("observed") || variesWithin(frame, "observed", others)) return [];
  const message = `${showList(splitting)} seems to number the draws of one forecast, but each of its values is scored as a forecast of its own. Number all draws in "sample_id", and leave that column out. To keep them apart, name it in the option "forecast_unit".`;
  return [{ code: "split_draws", message }];
}
