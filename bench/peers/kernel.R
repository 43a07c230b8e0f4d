# scoringRules on what workloads/kernel.js wrote: kernel.R RULE ROWS COLUMNS PATH
source("bench/peers/result.R")
args <- commandArgs(TRUE)
rule <- getExportedValue("scoringRules", args[1])
rows <- as.integer(args[2])
data <- readBin(args[4], "double", rows * (as.integer(args[3]) + 1))
y <- data[1:rows]
x <- matrix(data[-(1:rows)], rows, byrow = args[1] != "crps_norm")
inputs <- if (args[1] == "crps_norm") list(y, x[, 1], x[, 2]) else list(y, x)
runs <- c()
while (length(runs) < 5 && sum(runs) < 5) {
  start <- Sys.time()
  scores <- do.call(rule, inputs)
  runs <- c(runs, as.numeric(Sys.time() - start, units = "secs"))
}
print_result(median(runs), c(head(scores, 100), sum(scores)))
