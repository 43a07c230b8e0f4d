// Compiles packages/*/assembly to the WebAssembly in each package's simd/binary.ts. That file is committed, so that
// neither an install nor the tests need the compiler. With --check, it fails if the file is out of date, and writes nothing.
import { execSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const COMPILER = "npx -y -p assemblyscript@0.28.20 asc";
const FLAGS =
  "--runtime stub --enable simd --optimizeLevel 3 --shrinkLevel 0 --noAssert --use abort= --importMemory --noExportMemory";

for (const [name, target] of Object.entries({ frames: "formats/simd", metrics: "simd" })) {
  const folder = mkdtempSync(join(tmpdir(), "forescore-wasm-"));
  try {
    // Every private function is inlined. The decorator that says so is not TypeScript, and would stop the linter.
    for (const file of readdirSync(`packages/${name}/assembly`)) {
      const source = readFileSync(`packages/${name}/assembly/${file}`, "utf8");
      writeFileSync(join(folder, file), source.replace(/^function /gm, "@inline function "));
    }
    execSync(`${COMPILER} index.ts ${FLAGS} --outFile out.wasm`, { cwd: folder, stdio: "inherit" });
    const text = readFileSync(join(folder, "out.wasm")).toString("base64");
    const head = "// Made by scripts/wasm.js from ../../assembly. Do not edit.";
    const [path, code] = [
      `packages/${name}/src/${target}/binary.ts`,
      `${head}\nexport const BINARY: string =\n  "${text}";\n`,
    ];
    if (!process.argv.includes("--check")) writeFileSync(path, code);
    else if (readFileSync(path, "utf8") !== code) throw new Error(`${path} is out of date. Run npm run wasm.`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
