# Compares the R package with R's backbone 3 on the Senate's cosponsorships, which that ships.
#
#     Rscript tests/peers/backbone.R          # the answers
#     Rscript tests/peers/backbone.R --time   # the times too

Sys.setenv(NETSPINE_CACHE = "off")
suppressPackageStartupMessages(library(backbone))

senate <- local({
  utils::data("senate108", envir = environment())
  get("senate108")
})
bills <- igraph::as_biadjacency_matrix(senate)
# The disparity filter keeps next to nothing of the plain projection, whose weights are too even.
projection <- tcrossprod(bills)^4
diag(projection) <- 0

# Each has our call, theirs, and whether the two are meant to keep the same edges.
cases <- list(
  "disparity" = list(
    function() netspine::extract(projection, "disparity"),
    function() backbone_from_weighted(projection, "disparity"),
    TRUE
  ),
  "disparity, Holm" = list(
    function() netspine::extract(projection, "disparity:alpha=0.5,correction=holm"),
    function() backbone_from_weighted(projection, "disparity", alpha = 0.5, mtc = "holm"),
    TRUE
  ),
  "lans" = list(
    function() netspine::extract(projection, "lans"),
    function() backbone_from_weighted(projection, "lans"),
    TRUE
  ),
  "fixed-row" = list(
    function() netspine::extract(bills, "fixed-row", project = TRUE),
    function() backbone_from_projection(bills, model = "fixedrow"),
    TRUE
  ),
  "sdsm, approximate" = list(
    function() netspine::extract(bills, "sdsm:approximation=refined-normal", project = TRUE),
    function() backbone_from_projection(bills, model = "sdsm"),
    TRUE
  ),
  "sdsm, from igraph" = list(
    function() netspine::extract(senate, "sdsm:approximation=refined-normal", project = TRUE),
    function() backbone_from_projection(senate, model = "sdsm"),
    TRUE
  ),
  "sdsm, exact" = list(
    function() netspine::extract(bills, "sdsm", project = TRUE),
    function() backbone_from_projection(bills, model = "sdsm"),
    FALSE
  )
)

kept_cells <- function(call) {
  backbone <- suppressMessages(call())
  if (inherits(backbone, "igraph")) {
    backbone <- igraph::as_adjacency_matrix(backbone)
  }
  as.matrix(backbone)[rownames(bills), rownames(bills)] != 0
}

best_time <- function(call) {
  min(replicate(7, system.time(suppressMessages(call()))[["elapsed"]]))
}

faults <- character()
for (name in names(cases)) {
  calls <- cases[[name]][1:2]
  kept <- lapply(calls, kept_cells)
  differing <- sum(kept[[1]] != kept[[2]]) / 2
  cat(sprintf("%-18s %4d edges, %d differ", name, sum(kept[[1]]) / 2, differing))
  if ("--time" %in% commandArgs()) {
    times <- vapply(calls, best_time, 0)
    cat(sprintf("; %.3f s against %.3f s", times[1], times[2]))
  }
  cat("\n")
  if (!any(kept[[2]]) || (cases[[name]][[3]] && differing > 0)) {
    faults <- c(faults, name)
  }
}
if (length(faults) > 0) {
  stop("the backbones are empty or differ: ", toString(faults))
}
