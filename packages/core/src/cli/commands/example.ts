import { csvChunks } from "@forescore/frames/csv/write";
import { example_data } from "@forescore/frames/example/index";
import { writeFrame } from "@forescore/frames/node/write-table";
import { toFrame } from "@forescore/frames/table/frame";
import type { Action } from "../program.js";
import { writeChunks } from "../terminal.js";

export const action: Action = async ([name], { out }, terminal) => {
  const frame = toFrame(example_data(name as Parameters<typeof example_data>[0]));
  await (out === undefined ? writeChunks(terminal.stdout, csvChunks(frame)) : writeFrame(out, frame));
  terminal.stderr.write("These forecasts and observations are simulated.\n");
  return 0;
};
