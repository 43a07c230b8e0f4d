# Prints a peer's result as the JSON that the suites read.
print_result <- function(seconds, values) {
  status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else "VmHWM: 0"
  kilobytes <- as.numeric(gsub("\\D", "", grep("VmHWM", status, value = TRUE)))
  cat(sprintf('{"seconds":%f,"megabytes":%f,"values":[%s]}\n', seconds, kilobytes / 1024, toString(sprintf("%.17g", values))))
}
