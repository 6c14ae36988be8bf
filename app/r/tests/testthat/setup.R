# None of the user's answers, and no routine notices among the results.
Sys.setenv(NETSPINE_CACHE = "off")

skip_without <- function(...) {
  testthat::skip_if(Sys.which("netspine") == "", "the netspine command is not on the path")
  for (package in c(...)) {
    testthat::skip_if_not_installed(package)
  }
}

quietly <- function(call) {
  suppressMessages(call, "netspine_message")
}

# A connected graph in which all weights differ, so that it has one heaviest spanning tree.
weighted_graph <- function() {
  graph <- igraph::make_graph("Zachary")
  igraph::E(graph)$weight <- (seq_len(78) * 37) %% 79
  graph
}

heaviest_tree <- function(graph) {
  igraph::mst(graph, weights = -igraph::E(graph)$weight)
}

# What the command prints as JSON for a data frame that is saved as CSV.
command_on <- function(frame, command, ...) {
  file <- tempfile(fileext = ".csv")
  on.exit(unlink(file))
  utils::write.csv(frame, file, row.names = FALSE, na = "")
  output <- system2("netspine", c(command, file, "--json", ...), stdout = TRUE, stderr = FALSE)
  jsonlite::fromJSON(output)
}
