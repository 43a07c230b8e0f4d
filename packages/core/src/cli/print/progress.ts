import { counted } from "@forescore/frames/tables";
import type { Progress } from "../../run/threads/score-files.js";
import type { Terminal } from "../terminal.js";

const REDRAW_MS = 100;

/** Runs work over a hub's files, with a line that counts them on a terminal and shows nowhere else. */
export async function withProgress<T>(
  { stderr }: Terminal,
  verb: string,
  work: (on_progress: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  let drawn: number | undefined;
  const draw = (text: string): void => {
    stderr.write(`\r\x1b[K${text}`);
    drawn = performance.now();
  };
  try {
    return await work(({ done, total }) => {
      if (!stderr.isTTY || (drawn !== undefined && performance.now() - drawn < REDRAW_MS)) return;
      draw(`${verb} ${done} of ${counted(total, "file")} (${Math.floor((100 * done) / total)}%)`);
    });
  } finally {
    if (drawn !== undefined) draw("");
  }
}
