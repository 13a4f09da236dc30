# Writes the expected values for decisions under a fitted model, by brute force.
#
# From the repository's root: Rscript tests/reference/fitted-decisions.R

lines <- "key,values"
failure_cost <- 8
drop <- qnorm(0.95)^2 / 2

put <- function(key, values) {
  lines <<- c(lines, paste0(key, ",", paste(sprintf("%.10g", values), collapse = " ")))
}

# Solves h(t) * (integral of R up to t) - F(t) = 1 / (failure cost - 1), for a planned cost of 1.
best_age_at_unit_scale <- function(shape) {
  if (shape < 1.01) return(Inf)
  condition <- function(t) {
    in_service <- gamma(1 + 1 / shape) * pgamma(t^shape, 1 / shape)
    shape * t^(shape - 1) * in_service - pweibull(t, shape) - 1 / (failure_cost - 1)
  }
  uniroot(condition, c(1e-6, 1e12), tol = 1e-12)$root
}

# The extremes of the best age around the outline of the Weibull's likelihood-ratio region.
replacement_bounds <- function(name, lives) {
  log_likelihood <- function(shape, scale) sum(dweibull(lives, shape, scale, log = TRUE))
  best_scale <- function(shape) mean(lives^shape)^(1 / shape)
  profile <- function(shape) log_likelihood(shape, best_scale(shape))
  floor <- optimize(profile, c(0.2, 10), maximum = TRUE, tol = 1e-9)$objective - drop

  ages <- c()
  for (shape in Filter(function(k) profile(k) > floor, exp(seq(log(0.2), log(10), length.out = 4000)))) {
    gap <- function(scale) log_likelihood(shape, scale) - floor
    centre <- best_scale(shape)
    scales <- c(uniroot(gap, c(centre / 20, centre), tol = 1e-8)$root, uniroot(gap, c(centre, centre * 1000), tol = 1e-8)$root)
    ages <- c(ages, scales * best_age_at_unit_scale(shape))
  }
  put(paste("replace lives", name), lives)
  put(paste("replace bounds", name), range(ages))
}

# Quartiles of the failures by age 36 among 1,000 units aged 12, on a grid over the whole posterior. The prior is flat
# in 1/fraction, in the logarithm of the shape, and in that of the cumulative hazard at age 12.
limited_population <- function() {
  logs <- 0.7 * log(1:30 / 31)
  survivors <- 1000
  grid <- expand.grid(
    inverse = seq(1.1, 60, 0.2),
    shape = exp(seq(log(0.6), log(4), length.out = 60)),
    hazard = exp(seq(log(0.01), log(30), length.out = 200))
  )
  shapes <- unique(grid$shape)
  sum_of_powers <- sapply(shapes, function(shape) sum(exp(shape * logs)))[match(grid$shape, shapes)]
  log_likelihood <- with(grid, length(logs) * log(shape * hazard / inverse) + shape * sum(logs) -
    hazard * sum_of_powers + survivors * log1p(expm1(-hazard) / inverse))
  weights <- exp(log_likelihood - max(log_likelihood))
  kept <- weights > 1e-5
  chance <- with(grid[kept, ], (exp(-hazard) - exp(-hazard * 3^shape)) / (inverse + expm1(-hazard)))
  cdf <- sapply(0:100, function(count) weighted.mean(pbinom(count, survivors, chance), weights[kept]))
  put("limited population quantiles", sapply(c(0.25, 0.5, 0.75), function(level) sum(cdf < level)))
}

replacement_bounds("wearing", c(410, 560, 690, 770, 850, 940, 1020, 1130, 1280, 1510))
replacement_bounds("doubtful", c(90, 210, 380, 520, 700, 950, 1300, 1800, 2500))
replacement_bounds("never", c(30, 110, 260, 480, 790, 1300, 2100, 3900))
limited_population()

writeLines(lines, "tests/reference/fitted-decisions.csv")
