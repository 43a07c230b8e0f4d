// Preloaded into a measured process: prints its peak resident memory, in MB, as the last line of standard error.
if (require("node:worker_threads").isMainThread)
  process.on("exit", () => console.error(process.resourceUsage().maxRSS / 1024));
