# scoringutils on the table that workloads/quantile-table.js wrote. Reading the file is not timed.
suppressMessages({ library(data.table); library(scoringutils) })
data <- fread(commandArgs(TRUE)[1])
steps <- c(
  system.time(forecast <- as_forecast_quantile(data))[["elapsed"]],
  system.time(scores <- score(forecast))[["elapsed"]],
  system.time(pairs <- get_pairwise_comparisons(scores))[["elapsed"]]
)
status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else "VmHWM: 0"
kilobytes <- as.numeric(gsub("\\D", "", grep("VmHWM", status, value = TRUE)))
values <- sprintf("%.17g", pairs[order(model, compare_against), mean_scores_ratio])
cat(sprintf('{"steps":[%s],"megabytes":%f,"values":[%s]}\n', toString(steps), kilobytes / 1024, toString(values)))
