# Prints the expected values of LogStatisticsTests. Run: Rscript tests/reference/logs.R
options(digits = 15)

# The trend test. Its variance is found by listing every order of each run, and not from a formula.
orders <- function(n) {
  if (n == 1) return(matrix(1))
  shorter <- orders(n - 1)
  do.call(rbind, lapply(1:n, function(first) cbind(first, shorter + (shorter >= first))))
}
product <- function(lives) {
  n <- length(lives)
  sum((rank(lives) / (n + 1) - 0.5) * (seq_len(n) / (n + 1) - 0.5))
}
runs <- list(c(410, 380, 150, 220, 90), c(300, 300, 120, 60), c(75, 200))
variance <- sum(sapply(runs, function(run) mean(apply(orders(length(run)), 1, function(o) product(run[o])^2))))
z <- sum(sapply(runs, product)) / sqrt(variance)
cat("statistic", z, "p", 2 * pnorm(-abs(z)), "\n")
cat("Spearman's correlation of the first run", cor(runs[[1]], 1:5, method = "spearman"), "\n")

# 90% bounds on the MTTR and the availability, after 1,000 days of uptime.
for (repairs in list(c(2, 5, 3, 6), c(1, 1, 1, 37))) {
  n <- length(repairs)
  k <- n / max(1, var(repairs) / mean(repairs)^2)
  ratio <- sum(repairs) / 1000
  cat("MTTR", 2 * k * mean(repairs) / qchisq(c(0.95, 0.05), 2 * k), "\n")
  cat("availability", 1 / (1 + ratio * c((n + 1) / n * qf(0.95, 2 * n + 2, 2 * k), qf(0.05, 2 * n, 2 * k))), "\n")
}
