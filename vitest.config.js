import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@forescore\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@forescore\/(\w+)\/(.+)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^#support\/(.+)$/, replacement: `${root}test/support/$1.js` },
    ],
  },
  test: {
    include: ["packages/*/test/**/*.test.js", "test/**/*.test.js"],
    setupFiles: ["test/support/seed.js"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Loading the source once per worker, and not once per file, halves the run.
    isolate: false,
    // By default one core is left idle, which on a machine of two is half.
    maxWorkers: Math.min(availableParallelism(), 8),
  },
});
