# scoringutils from a hub's CSV files to each model's mean WIS and relative skill: hub.R HUB MODEL,MODEL,...
# It is given only the forecasts that have an observation, and runs no test.
suppressMessages({ library(data.table); library(scoringutils) })
source("bench/peers/result.R")
hub <- commandArgs(TRUE)[1]
seconds <- system.time({
  keys <- c("target", "location", "horizon", "target_end_date")
  oracle <- fread(file.path(hub, "target-data", "oracle-output.csv"), colClasses = "character")[output_type == "quantile"]
  oracle <- oracle[, c(.SD, list(observed = as.numeric(oracle_value))), .SDcols = keys][!is.na(observed)]
  read <- function(path) {
    rows <- fread(path, colClasses = list(character = c(keys, "reference_date", "output_type_id")))[output_type == "quantile"]
    rows[oracle, on = keys, nomatch = NULL][, .(model = basename(dirname(path)), reference_date, target, location, horizon,
      target_end_date, observed, quantile_level = as.numeric(output_type_id), predicted = as.numeric(value))]
  }
  files <- list.files(file.path(hub, "model-output", strsplit(commandArgs(TRUE)[2], ",")[[1]]), "\\.csv$", recursive = TRUE, full.names = TRUE)
  data <- rbindlist(lapply(files, read))[!is.na(predicted)]
  scores <- add_relative_skill(score(as_forecast_quantile(data)), by = "target", test_type = NULL)
  board <- summarise_scores(scores, by = c("model", "target"))
})[["elapsed"]]
setkey(board, model, target)
print_result(seconds, c(board$wis, board$wis_relative_skill))
