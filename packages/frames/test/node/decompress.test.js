import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { compressionOf, decompress } from "@forescore/frames/node/decompress";
import { expect, test } from "vitest";
import { toolTest } from "#support/needs";

const MIB = 2 ** 20;

async function expectLimited(compress) {
  const content = Buffer.alloc(MIB, "abc");
  expect(content.equals(await decompress(compress(content), "x", MIB))).toBe(true);
  await expect(decompress(compress(Buffer.alloc(MIB + 1)), "x", MIB)).rejects.toMatchObject({ code: "too_large" });
}

test("gzip stops at the size limit", () => expectLimited(gzipSync));

toolTest("bzip2")("bzip2 stops at the size limit", () => expectLimited((input) => execFileSync("bzip2", { input })));

test("a header that starts like bzip2 is not taken for it", () => {
  expect(compressionOf(Buffer.from("BZh9,model\n"))).toBeUndefined();
});
