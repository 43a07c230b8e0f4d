import { once } from "node:events";
import type { Writable } from "node:stream";

/** The streams that a command uses. `process` is one. */
export interface Terminal {
  /** Its second entry is the path of this program, which cluster jobs run again. */
  readonly argv?: readonly string[];
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: Writable & { readonly columns?: number };
  readonly stderr: Writable & { readonly isTTY?: boolean };
}

/** The width to lay text out for, when the output is not a terminal that says. */
export const DEFAULT_WIDTH = 100;

export function widthOf({ stdout }: Terminal): number {
  return Math.max(stdout.columns || DEFAULT_WIDTH, 40);
}

/** Writes no faster than the reader reads, so that a large table is never held as text. */
export async function writeChunks(stream: Writable, chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) if (!stream.write(chunk)) await once(stream, "drain");
}

/** Breaks a paragraph at spaces. */
export function wrap(text: string, width: number, indent = ""): string {
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (lines[last] !== "" && indent.length + lines[last].length + 1 + word.length > width) lines.push(word);
    else lines[last] += lines[last] === "" ? word : ` ${word}`;
  }
  return lines.map((line) => indent + line).join("\n");
}
