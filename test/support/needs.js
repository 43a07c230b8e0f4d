import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "vitest";

const SHARED = fileURLToPath(new URL("../../../shared", import.meta.url));

/** A path in the folder of real data and reference values that sits beside the checkout. */
export const shared = (...parts) => join(SHARED, ...parts);

/** The full path of a program on PATH, or undefined. */
export const findTool = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** Like `test`, for a test that needs something: without it, the test skips, or fails when CI is set. */
export function testNeeding(what, present) {
  if (present) return test;
  return (name) =>
    test(name, (context) => {
      if (process.env.CI) throw new Error(`This test needs ${what}.`);
      context.skip(`needs ${what}`);
    });
}

export const sharedTest = testNeeding("../shared", existsSync(shared("reference")));

export const toolTest = (...tools) => testNeeding(tools.join(" and "), tools.every(findTool));
