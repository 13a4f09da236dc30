# Writes the synthetic data and the expected values of the tests of thresholds and mixtures. From the repository's root:
#   Rscript tests/reference/structures.R
set.seed(31)
folder <- "tests/reference"
expected <- data.frame(key = character(), values = character())
put <- function(key, values) expected[nrow(expected) + 1, ] <<- c(key, paste(sprintf("%.12g", values), collapse = " "))
rows <- function(lower, upper, count = 1, entry = 0) data.frame(lower, upper, count, entry)
inspect <- function(life, ages) {
  cell <- table(findInterval(life, ages))
  i <- as.integer(names(cell))
  rows(c(0, ages)[i + 1], c(ages, Inf)[i + 1], as.integer(cell))
}
maximise <- function(objective, starts) {
  finite <- function(p) { value <- suppressWarnings(objective(p)); if (is.finite(value)) -value else 1e10 }
  polish <- function(p) optim(p, finite, control = list(reltol = 1e-15, maxit = 5000))
  ends <- lapply(starts, function(p) nlminb(p, finite))
  polish(polish(ends[[which.min(sapply(ends, `[[`, "objective"))]]$par)$par)
}
sets <- list()

# Maximum product of spacings for the 3-parameter Weibull. Tied failures share a spacing, and the last spacing runs from
# the last failure to infinity. A tie at the first age gets a spacing as wide as the second.
late <- function(n) 1000 + rweibull(n, 0.6, 100)
life <- round(late(30), 4)
sets$late_complete <- rows(life, life)
life <- round(late(50), 4)
end <- round(runif(50, 900, 1400))
sets$late_censored <- rows(pmin(life, end), ifelse(life <= end, life, Inf))
tied <- table(pmin(10 * ceiling(late(300) / 10), 1410))
age <- as.numeric(names(tied))
sets$late_tied <- rows(pmin(age, 1400), ifelse(age > 1400, Inf, age), as.integer(tied))
life <- round(late(50), 4)
entry <- round(runif(50, 900, 1060)) * (1:50 %% 2)
sets$late_delayed <- rows(life, life, entry = entry)[life > entry, ]
for (name in names(sets)) with(sets[[name]], {
  failed <- is.finite(upper)
  ages <- sort(unique(upper[failed]))
  first <- if (sum(count[upper == ages[1]]) > 1) 2 * ages[1] - ages[2] else 0
  start <- ifelse(failed, pmax(c(first, ages)[match(upper, ages)], entry), lower)
  values <- function(p) c(exp(p[1:2]), ages[1] - exp(p[3]))
  best <- maximise(function(p) {
    v <- values(p)
    R <- function(t) pweibull(t - v[3], v[1], v[2], lower.tail = FALSE)
    sum(count * log((R(start) - R(upper)) / R(entry))) + log(R(max(ages)))
  }, list(c(0, 5, 0), c(-1, 4, -3)))
  put(paste("spacings", name), values(best$par))
})

# Rank regression with the threshold that gives the highest correlation: shape, scale, threshold and r squared.
life <- sort(sets$late_complete$upper)
hazard <- -log(1 - qbeta(0.5, 1:30, 30:1))
y <- log(hazard)
best <- optimize(function(d) cor(log(life - life[1] + exp(d)), y)^2, c(-15, 5), maximum = TRUE, tol = 1e-12)
threshold <- life[1] - exp(best$maximum)
x <- log(life - threshold)
line <- coef(lm(y ~ x))
put("threshold rry", c(line[2], exp(-line[1] / line[2]), threshold, best$objective))
line <- coef(lm(x ~ y))
put("threshold rrx", c(1 / line[2], exp(line[1]), threshold, best$objective))
line <- coef(lm(life ~ hazard))
put("threshold exponential", c(1 / line[2], line[1]))

# Inspections, where the best threshold is the inspection before the first failure.
sets$late_inspected <- rows(c(1000, 1050, 1100, 1200, 1400), c(1050, 1100, 1200, 1400, Inf), c(26, 12, 20, 24, 26))
with(sets$late_inspected, {
  height <- function(threshold) maximise(function(p) {
    R <- function(t) pweibull(t - threshold, exp(p[1]), exp(p[2]), lower.tail = FALSE)
    sum(count * log(R(lower) - R(upper)))
  }, list(c(0, 5)))$value
  thresholds <- seq(900, 1049)
  heights <- -sapply(thresholds, height)
  put("threshold inspected", c(thresholds[which.max(heights)], max(heights)))
})

# Two Weibull subpopulations seen at inspections: the highest log-likelihood from 30 random starts.
for (i in 1:12) {
  n <- c(80, 200, 600)[1 + i %% 3]
  early <- rweibull(n, runif(1, 1, 4), runif(1, 100, 250))
  life <- ifelse(runif(n) < runif(1, 0.2, 0.5), early, rweibull(n, runif(1, 3, 6), 950))
  name <- paste0("inspected_mixture_", i)
  sets[[name]] <- inspect(life, seq(0, 1200, c(150, 200)[1 + i %% 2])[-1])
  best <- with(sets[[name]], maximise(function(p) {
    R <- function(t) plogis(p[5]) * pweibull(t, exp(p[1]), exp(p[2]), FALSE) +
      plogis(-p[5]) * pweibull(t, exp(p[3]), exp(p[4]), FALSE)
    sum(count * log(R(lower) - R(upper)))
  }, replicate(30, c(runif(1, -0.5, 2), runif(1, 4, 7), runif(1, 0, 2.5), runif(1, 6, 7.3), rnorm(1)), FALSE)))
  put(paste("two populations", name), -best$value)
}

write <- function(table, file) write.csv(table, file.path(folder, file), row.names = FALSE, quote = FALSE)
write(do.call(rbind, Map(cbind, set = names(sets), sets)), "structures-data.csv")
write(expected, "structures.csv")
