// Runs each workload beside each peer that is installed, checks that they agree, and prints a table.
// npm run bench -- [suite...]; docs/performance.md explains the suites.
const SUITES = [
  "hub",
  "duckdb",
  "outputs",
  "release",
  "cache",
  "shards",
  "table",
  "intervals",
  "ensembles",
  "kernels",
  "startup",
  "growth",
];
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from ${SUITES.join(", ")}.`);
  process.exit(2);
}

console.log("| Workload | forescore | Peer | The peer's | Result |\n|---|---|---|---|---|");
for (const name of asked.length > 0 ? asked : SUITES) await import(`./suites/${name}.js`);
