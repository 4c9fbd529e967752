# holling3 to t = 1000 in deSolve. Prints the best time of 10 solutions, then u and v at every tenth of a time unit.
compiled <- paste0("trajectory", .Platform$dynlib.ext)
if (!file.exists(compiled)) system2(file.path(R.home("bin"), "R"), "CMD SHLIB trajectory.c", stdout = FALSE)
dyn.load(compiled)
times <- (0:10000) / 10
best <- Inf
for (turn in 1:10) {
    began <- Sys.time()
    path <- deSolve::dede(y = c(16, 6), times = times, func = "rates", parms = NULL, rtol = 1e-8, atol = 1e-8,
                          dllname = "trajectory", initfunc = "prepare")
    best <- min(best, as.numeric(Sys.time() - began, units = "secs"))
}
cat(sprintf("%.15g", c(best, t(path[, 2:3]))), "\n")
