# scoringutils on the table that workloads/quantile-table.js wrote. Reading the file is not timed.
suppressMessages({ library(data.table); library(scoringutils) })
source("bench/peers/result.R")
data <- fread(commandArgs(TRUE)[1])
seconds <- system.time(pairs <- get_pairwise_comparisons(score(as_forecast_quantile(data))))[["elapsed"]]
print_result(seconds, pairs[order(model, compare_against), mean_scores_ratio])
