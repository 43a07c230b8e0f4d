import { counted } from "@forescore/frames/tables";
import type { Terminal } from "../terminal.js";

const REDRAW_MS = 100;

/** A line that counts files on a terminal, and that shows nowhere else. */
export function progressLine(
  { stderr }: Terminal,
  verb: string,
): { show(done: number, total: number): void; clear(): void } {
  let drawn: number | undefined;
  const draw = (text: string): void => {
    stderr.write(`\r\x1b[K${text}`);
    drawn = performance.now();
  };
  return {
    show(done, total) {
      if (!stderr.isTTY || (drawn !== undefined && performance.now() - drawn < REDRAW_MS)) return;
      draw(`${verb} ${done} of ${counted(total, "file")} (${Math.floor((100 * done) / total)}%)`);
    },
    clear() {
      if (drawn !== undefined) draw("");
    },
  };
}
