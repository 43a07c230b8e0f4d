import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { run } from "@forescore/core/cli/program";
import { onTestFinished } from "vitest";

/** Runs the command line in this process. */
export async function forescore(args, input = "") {
  const output = { stdout: "", stderr: "" };
  const stream = (name) =>
    new Writable({
      write(chunk, _, done) {
        output[name] += chunk;
        done();
      },
    });
  const terminal = { stdin: Readable.from([Buffer.from(input)]), stdout: stream("stdout"), stderr: stream("stderr") };
  const status = await run(args, terminal);
  return { status, ...output };
}

/** A folder with these files in it, removed when the test ends. Gives a function from names to paths. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "forescore-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (...names) => join(folder, ...names);
}

/** The built command line. Threads, the report and anything that kills a process need it. */
export const BIN = fileURLToPath(new URL("../../dist/core/bin/forescore.js", import.meta.url));

/** Runs it in a process of its own. `node` has flags for Node. */
export function spawnForescore(args, { node = [], ...options } = {}) {
  return spawnSync(process.execPath, [...node, BIN, ...args], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}
