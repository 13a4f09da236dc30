# Prints the 90% profile bounds on the shape and the scale that CornerBoundsTests expects.
# The product of spacings of these tied ages has a corner at a threshold of 1,000.
counts <- c(118, 51, 39, 33, 19, 19, 11, 9, 7, 12, 8, 10, 4, 10, 4, 6, 4, 6, 1, 1)
ages <- seq(1000, 1400, by = 20)
suspensions <- 28

log_spacings <- function(shape, scale, threshold) {
  failed <- pweibull(ages - threshold, shape, scale)
  sum(counts * log(diff(failed))) + (suspensions + 1) * log(1 - tail(failed, 1))
}

# The thresholds are a grid that holds the corner, so no search has to cross it.
highest <- function(f, range) {
  at <- function(threshold) optimize(f, range, threshold, maximum = TRUE, tol = 1e-8)$objective
  max(sapply(c(999.99, seq(1000, 1012, by = 0.1)), at))
}
of_shape <- function(shape) highest(function(scale, threshold) log_spacings(shape, scale, threshold), c(50, 200))
of_scale <- function(scale) highest(function(shape, threshold) log_spacings(shape, scale, threshold), c(0.3, 1.2))

level <- optimize(of_shape, c(0.5, 0.9), maximum = TRUE, tol = 1e-7)$objective - qchisq(0.9, 1) / 2
bound <- function(profile, range) uniroot(function(value) profile(value) - level, range, tol = 1e-7)$root
cat("shape", bound(of_shape, c(0.5, 0.67)), bound(of_shape, c(0.68, 0.9)), "\n")
cat("scale", bound(of_scale, c(70, 96)), bound(of_scale, c(97, 130)), "\n")
