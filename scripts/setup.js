// Installs the workspace's dependencies unless they already match the lockfile. Needs only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);

if (read("node_modules/.pnpm/lock.yaml") !== read("pnpm-lock.yaml")) {
  // pnpm 11 needs Node 22. Scripts stay off because no dependency needs one, and the build comes next.
  const { status } = spawnSync("npx -y pnpm@10 install --frozen-lockfile --ignore-scripts", {
    shell: true,
    stdio: ["inherit", process.stderr, "inherit"],
  });
  process.exit(status ?? 1);
}
