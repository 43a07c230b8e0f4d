# Writes distribution.json with the R package distfromq 1.0.4: Rscript distribution.R > distribution.json
library(distfromq)
levels <- c(0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975)
cases <- list(
  "skewed values" = c(1, 3, 4, 8, 20, 45, 130),
  "a steep step" = c(-50, 1, 1.01, 1.02, 30, 31, 90),
  "an atom at the bottom" = c(0, 0, 0, 1, 2, 4, 9),
  "an atom at the top" = c(1, 2, 5, 7, 10, 10, 10),
  "an atom inside" = c(1, 2, 5, 5, 5, 8, 12),
  "an atom next to each end" = c(1, 2, 2, 5, 8, 8, 12),
  "three atoms" = c(0, 0, 1, 1, 1, 3, 3),
  "two values" = c(0, 0, 0, 0, 1, 1, 1),
  "two values, one of them once" = c(0, 0, 0, 0, 0, 0, 1),
  "one value" = rep(4, 7)
)
list_of <- function(x) paste0("[", paste(sprintf("%.15g", x), collapse = ","), "]")
cdf_of <- function(values) make_p_fn(levels, values, interior_args = list(n_grid = NULL))
# The Cramér distance, integrated between the knots of both and then over the tails.
distance <- function(a, b) {
  f <- cdf_of(a)
  g <- cdf_of(b)
  ends <- sort(unique(c(-3000, -300, -30, a, b, 300, 3000)))
  part <- function(from, to) integrate(function(x) (f(x) - g(x))^2, from, to, rel.tol = 1e-12, abs.tol = 1e-14)$value
  sum(mapply(part, head(ends, -1), ends[-1]))
}
rows <- sapply(names(cases), function(name) {
  values <- cases[[name]]
  knots <- unique(values)
  x <- c(min(values) - 0.5, head(knots, -1) + 0.3 * diff(knots), knots, max(values) + 2)
  distances <- sapply(cases, distance, values)
  sprintf(
    '{"name":"%s","values":%s,"x":%s,"cdf":%s,"distances":%s}',
    name, list_of(values), list_of(x), list_of(cdf_of(values)(x)), list_of(distances)
  )
})
cat(sprintf('{"levels":%s,"cases":[\n%s\n]}\n', list_of(levels), paste(rows, collapse = ",\n")))
