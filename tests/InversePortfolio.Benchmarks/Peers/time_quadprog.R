# Times quadprog on the dense problems that PeerFiles.cs writes, in purchases b and sales s as time_cvxopt.py does.
library(quadprog)

budget_seconds <- 2

pose <- function(take, n) {
  rho <- take(1)
  tau <- take(1)
  eta <- take(1)
  mean <- take(n)
  scores <- take(n)
  previous <- take(n)
  risk <- rho * matrix(take(n * n), n)
  slope <- drop(risk %*% previous) - mean + eta * scores

  # quadprog needs a positive definite matrix, but buying and selling the same amount changes no risk. A ridge would move the
  # optimum, or if tiny ruin the conditioning. A charge on sum(b * s) does neither, being 0 at the optimum.
  cross <- diag(min(eigen(risk, symmetric = TRUE, only.values = TRUE)$values), n) - risk

  # The compact form lists each constraint's nonzero entries, and is the faster one: the budget, b and s >= 0, then x >= 0.
  values <- matrix(0, 2 * n, 1 + 3 * n)
  indices <- matrix(0L, 2 * n + 1, 1 + 3 * n)
  signs <- 1 + seq_len(2 * n)
  holdings <- 1 + 2 * n + seq_len(n)
  values[, 1] <- rep(c(1, -1), each = n)
  indices[, 1] <- c(2L * n, seq_len(2 * n))
  values[1, signs] <- 1
  indices[1:2, signs] <- rbind(1L, seq_len(2 * n))
  values[1:2, holdings] <- c(1, -1)
  indices[1:3, holdings] <- rbind(2L, seq_len(n), n + seq_len(n))
  list(
    previous = previous,
    hessian = rbind(cbind(risk, cross), cbind(cross, risk)),
    gain = -c(tau + slope, tau - slope),
    values = values,
    indices = indices,
    limits = c(numeric(1 + 2 * n), -previous)
  )
}

main <- function(source, target) {
  input <- file(source, "rb")
  on.exit(close(input))
  take <- function(count) readBin(input, "double", count)
  sizes <- as.integer(take(3))
  n <- sizes[2]
  problems <- replicate(sizes[1], pose(take, n), simplify = FALSE)
  passes <- numeric()
  while (sum(passes) < budget_seconds) {
    start <- Sys.time()
    solutions <- lapply(problems, function(p) solve.QP.compact(p$hessian, p$gain, p$values, p$indices, p$limits, meq = 1)$solution)
    passes <- c(passes, as.numeric(Sys.time() - start, units = "secs"))
  }

  weights <- Map(function(p, trades) p$previous + head(trades, n) - tail(trades, n), problems, solutions)
  writeBin(c(median(passes) / sizes[1], unlist(weights)), target)
}

files <- commandArgs(trailingOnly = TRUE)
if (length(files) > 0) {
  main(files[1], files[2])
} else {
  cat(sprintf("quadprog %s on R %s\n", packageVersion("quadprog"), getRversion()))
}
