# Writes small_samples.csv: bounds for small samples, aged units and inspection data, each found by a route of its own.
# From the repository's root: Rscript tests/reference/small_samples.R
library(survival)
lines <- "key,values"
put <- function(key, values) lines <<- c(lines, paste0(key, ",", paste(signif(values, 10), collapse = " ")))
z <- qnorm(0.95)

failures <- c(212, 478, 655, 1010, 1730)
put("small failures", failures)
designs <- list(complete = numeric(), stopped = rep(1730, 7), mixed = c(150, 400, 900, 1200, 1500, 2000))
for (name in c("stopped", "mixed")) put(paste("small suspensions", name), designs[[name]])

jacobian <- function(f, x, h = 1e-4) {
  sapply(seq_along(x), function(i) (f(replace(x, i, x[i] + h)) - f(replace(x, i, x[i] - h))) / (2 * h))
}

# Bounds on psi, where a model is written as theta = (psi, lambda). `rows` gives each unit's log-likelihood, and
# `canonical` gives the local canonical parameter for a maximum.
bounds <- function(rows, canonical, start) {
  loglik <- function(theta) sum(rows(theta))
  best <- optim(start, loglik, control = list(fnscale = -1, reltol = 1e-15))$par
  best <- optim(best, loglik, method = "BFGS", control = list(fnscale = -1, reltol = 1e-15, ndeps = c(1e-5, 1e-5)))$par
  information <- -optimHess(best, loglik)
  phi <- canonical(best)
  root <- function(psi, adjusted) {
    across <- function(lambda) loglik(c(psi, lambda))
    lambda <- optimize(across, best[2] + c(-2.5, 2), maximum = TRUE, tol = 1e-10)$maximum
    r <- sign(psi - best[1]) * sqrt(2 * (loglik(best) - across(lambda)))
    if (!adjusted) return(r)
    nuisance <- (2 * across(lambda) - across(lambda + 1e-3) - across(lambda - 1e-3)) / 1e-6
    q <- det(cbind(phi(best) - phi(c(psi, lambda)), jacobian(phi, c(psi, lambda))[, 2])) / det(jacobian(phi, best))
    r + log(abs(q / r) * sqrt(det(information) / nuisance)) / r
  }
  error <- sqrt(solve(information)[1, 1])
  solved <- function(adjusted) {
    sapply(c(-1, 1), function(side) {
      range <- sort(best[1] + side * error * c(0.4, 2.5))
      uniroot(function(psi) root(psi, adjusted) - side * z, range, extendInt = "upX", tol = 1e-9)$root
    })
  }
  list(fisher = best[1] + c(-z, z) * error, likelihood = solved(FALSE), auto = solved(TRUE))
}
from_scores <- function(rows) function(best) function(theta) drop(rows(theta) %*% jacobian(rows, best))

# The gamma's B10 life: theta is the logarithms of that life and of the shape.
for (name in names(designs)) {
  suspensions <- designs[[name]]
  scale <- function(theta) exp(theta[1]) / qgamma(0.1, exp(theta[2]))
  density <- function(t, theta) dgamma(t, exp(theta[2]), scale = scale(theta))
  survival <- function(t, theta) pgamma(t, exp(theta[2]), scale = scale(theta), lower.tail = FALSE)
  rows <- function(theta) log(c(density(failures, theta), survival(suspensions, theta)))
  from_pivots <- function(best) {
    directions <- jacobian(function(theta) survival(failures, theta), best) / density(failures, best)
    function(theta) {
      slopes <- (exp(theta[2]) - 1) / failures - 1 / scale(theta)
      slopes[5] <- slopes[5] - length(suspensions) * density(failures[5], theta) / survival(failures[5], theta)
      drop(slopes %*% directions)
    }
  }
  canonical <- if (name == "mixed") from_scores(rows) else from_pivots
  put(paste("small gamma b10", name), exp(bounds(rows, canonical, c(6, 0.5))$auto))
}

# A Weibull unit of age 600 over a further 200: theta is the logarithms of that cumulative hazard and of the shape.
rows <- function(theta) {
  shape <- exp(theta[2])
  rate <- exp(theta[1]) / (800^shape - 600^shape)
  c(log(rate * shape * failures^(shape - 1)) - rate * failures^shape, -rate * designs$mixed^shape)
}
found <- bounds(rows, from_scores(rows), c(-2, 0.3))
for (method in names(found)) put(paste("aged weibull", method), rev(exp(-exp(found[[method]]))))

# The same on the complete sample.
hazard <- function(theta) exp(theta[1]) * failures^exp(theta[2]) / (800^exp(theta[2]) - 600^exp(theta[2]))
rows <- function(theta) theta[2] + log(hazard(theta) / failures) - hazard(theta)
from_pivots <- function(best) {
  directions <- -jacobian(hazard, best) * failures / (exp(best[2]) * hazard(best))
  function(theta) drop(((exp(theta[2]) * (1 - hazard(theta)) - 1) / failures) %*% directions)
}
put("aged weibull complete", rev(exp(-exp(bounds(rows, from_pivots, c(-1.5, 0.3))$auto))))

# The fiducial distribution of a 3-parameter Weibull, on a grid of thresholds and shapes with the rate integrated out.
lives <- c(1190, 1325, 1410, 1480, 1590, 1655, 1760, 1840, 1985, 2110, 2340, 2720)
put("fiducial failures", lives)
# Thresholds end at the last whole step, in log distance from the mean gap, within 400 times the range.
distances <- exp(seq(-8, log(1530 / 12) + floor(log(400 * 12)), by = 0.02))
grid <- do.call(rbind, lapply(distances, function(distance) {
  x <- lives - lives[1] + distance
  y <- log(x / mean(x))
  shape <- exp(seq(-3, 2, by = 0.04)) / sd(y)
  total <- sapply(shape, function(k) sum(exp(k * y)))
  volume <- abs(prod(diag(qr.R(qr(cbind(1, x - mean(x), x * y), tol = 1e-14)))))
  log_weight <- 11 * log(shape) + shape * sum(y) - sum(log(x)) - 12 * log(total) + log(volume * distance)
  data.frame(threshold = lives[1] - distance, unit = mean(x), shape, total, log_weight)
}))
b10_quantile <- function(p, power) {
  weight <- exp(grid$log_weight - max(grid$log_weight)) * grid$unit^power
  below <- function(life) {
    rate <- -log(0.9) / (pmax(life - grid$threshold, 0) / grid$unit)^grid$shape
    weighted.mean(pgamma(rate * grid$total, 12, lower.tail = FALSE), weight)
  }
  uniroot(function(life) below(life) - p, c(0, 2000))$root
}
powers <- c(0, 0.7)
put("fiducial b10", c(min(sapply(powers, b10_quantile, p = 0.05)), max(sapply(powers, b10_quantile, p = 0.95))))

# Units inspected once. The constrained estimate is the isotonic regression on each side of the age, cut off at p.
ages <- 1:6 * 100
failed <- c(0, 2, 1, 4, 3, 6)
units <- c(6, 8, 7, 8, 5, 7)
put("once failed", failed)
put("once units", units)
isotonic <- function(d, n) {
  mean_of <- Vectorize(function(from, to) sum(d[from:to]) / sum(n[from:to]))
  sapply(seq_along(d), function(i) max(sapply(1:i, function(from) min(mean_of(from, i:length(d))))))
}
binomial <- function(d, n, p) sum(ifelse(d > 0, d * log(p), 0) + ifelse(n > d, (n - d) * log(1 - p), 0))
critical <- z^2 * (1 - 0.4 * sum(units) / sum(units^2))
at <- 3
n <- replace(units, at, units[at] + 0.5)
bound <- function(d, left, limit, range) {
  deviance <- function(p) {
    fitted <- limit(isotonic(d[left], n[left]), isotonic(d[-left], n[-left]), p)
    2 * (binomial(d, n, isotonic(d, n)) - binomial(d, n, fitted))
  }
  1 - uniroot(function(p) deviance(p) - critical, sort(c(isotonic(d, n)[at], range)), tol = 1e-10)$root
}
put("once reliability at 300", c(
  bound(replace(failed, at, failed[at] + 0.5), 1:(at - 1), function(left, right, p) c(left, pmax(right, p)), 0.999),
  bound(failed, 1:at, function(left, right, p) c(pmin(left, p), right), 0.001)
))

put("pass fail 17 of 20", binom.test(17, 20, conf.level = 0.9)$conf.int)

# The mean gain of 8 Weibull units, inspected every 300 up to 1,500, among the samples that have a maximum.
set.seed(1)
gains <- replicate(6000, {
  upper <- ceiling(rweibull(8, 2, 1000) / 300) * 300
  lower <- pmin(upper - 300, 1500)
  upper[upper > 1500] <- Inf
  if (max(lower) <= min(upper)) return(NA)
  fit <- survreg(Surv(ifelse(lower > 0, lower, NA), ifelse(upper < Inf, upper, NA), type = "interval2") ~ 1)
  2 * (fit$loglik[1] - sum(log(pweibull(upper, 2, 1000) - pweibull(lower, 2, 1000))))
})
put("inspected mean gain", mean(gains, na.rm = TRUE))

writeLines(lines, "tests/reference/small_samples.csv")
