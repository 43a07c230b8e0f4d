import { example_data } from "@forescore/frames";
import { csvChunks, writeFrame } from "@forescore/frames/files";
import { toFrame } from "@forescore/frames/tables";
import type { Action } from "../action.js";
import { writeChunks } from "../terminal.js";

export const action: Action = async ([name], { out }, terminal) => {
  const frame = toFrame(example_data(name as Parameters<typeof example_data>[0]));
  await (out === undefined ? writeChunks(terminal.stdout, csvChunks(frame)) : writeFrame(out, frame));
  terminal.stderr.write("These forecasts and observations are simulated.\n");
  return 0;
};
