# Writes fits.json: simulated data, and what R makes of them. Run it in this folder; needs MASS, scoringRules and jsonlite.
library(scoringRules)
set.seed(1)
n <- 60
x <- round(rnorm(n), 2)
z <- round(runif(n), 2)
data <- list(
  x = x, z = z, trials = sample(5:20, n, TRUE),
  real = round(1 + 2 * x - z + exp(z - 0.5) * rt(n, 4), 3),
  positive = round(rgamma(n, 3, 3 / exp(1 + 0.5 * x)), 3),
  count = rnbinom(n, size = 2, mu = exp(2 + 0.5 * x))
)
data$successes <- rbinom(n, data$trials, plogis(x - 0.5))
data$censored <- pmax(data$real, 0)
data$heavy <- round(1 + 2 * x + rt(n, 2), 3)
tight <- glm.control(1e-14, 200)
least <- function(start, score) {
  for (method in c("Nelder-Mead", "BFGS", "Nelder-Mead")) {
    start <- optim(start, function(p) mean(score(p)), method = method, control = list(reltol = 1e-16, maxit = 1e4))$par
  }
  start
}
fitdistr <- function(...) suppressWarnings(MASS::fitdistr(..., control = list(reltol = 1e-15, ndeps = rep(1e-6, 2))))$estimate
fits <- with(data, {
  negbin <- MASS::glm.nb(count ~ x, control = glm.control(1e-12, 200))
  gamma <- glm(positive ~ x, Gamma("log"), control = tight)
  list(
    lm = coef(lm(real ~ x + z)),
    glm_pois = coef(glm(count ~ x + z, poisson, control = tight)),
    glm_binom = coef(glm(cbind(successes, trials - successes) ~ x, binomial, control = tight)),
    glm_gamma = c(coef(gamma), MASS::gamma.shape(gamma, it.lim = 100, eps.max = 1e-12)$alpha),
    glm_nbinom = c(coef(negbin), negbin$theta),
    fitdistr_gamma = fitdistr(positive, "gamma"),
    fitdistr_logis = fitdistr(real, "logistic"),
    crps_norm = least(c(1, 2, 0, 0), function(p) crps_norm(real, p[1] + p[2] * x, exp(p[3] + p[4] * z))),
    crps_clogis = least(c(1, 2, 0, 0), function(p) crps_clogis(censored, p[1] + p[2] * x, exp(p[3] + p[4] * z), lower = 0)),
    crps_gamma = least(c(2, 1), function(p) crps_gamma(positive, p[1], p[2])),
    crps_nbinom = least(c(2, 8), function(p) colSums((pnbinom(0:2000, p[1], mu = p[2]) - outer(0:2000, count, ">="))^2)),
    logs_t = least(c(1, 2, 0, 4), function(p) p[3] - dt((heavy - p[1] - p[2] * x) / exp(p[3]), p[4], log = TRUE))
  )
})
jsonlite::write_json(list(data = data, fits = lapply(fits, unname)), "fits.json", digits = 10)
