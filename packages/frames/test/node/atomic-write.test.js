import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { atomicWrite } from "@forescore/frames/node/atomic-write";
import { expect, test } from "vitest";
import { temporaryFolder } from "#support/folder";

test.each([["é,b"], [Buffer.from("é,b")], [["é", Buffer.from(",b")]]])(
  "writes %j into a new folder",
  async (content) => {
    const path = join(temporaryFolder(), "new", "x.csv");
    await atomicWrite(path, content);
    expect(readFileSync(path, "utf8")).toBe("é,b");
  },
);

test("a failure halfway leaves the old file and nothing else", async () => {
  const folder = temporaryFolder();
  const path = join(folder, "x.csv");
  await atomicWrite(path, "old");
  async function* failing() {
    yield "new";
    throw new Error("halfway");
  }
  await expect(atomicWrite(path, failing())).rejects.toThrow("halfway");
  expect(readFileSync(path, "utf8")).toBe("old");
  expect(readdirSync(folder)).toEqual(["x.csv"]);
});

test("a folder is not replaced", async () => {
  const folder = join(temporaryFolder(), "out");
  await atomicWrite(join(folder, "x"), "kept");
  await expect(atomicWrite(folder, "text")).rejects.toThrow(`${folder}: This is a folder.`);
});
