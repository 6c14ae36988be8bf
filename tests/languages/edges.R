# Builds a network in each form that R has, and writes the edges that each backbone keeps of it.
#
#     Rscript edges.R DATA.json RESULT.json

files <- commandArgs(trailingOnly = TRUE)
data <- jsonlite::fromJSON(files[1], simplifyDataFrame = FALSE)
nodes <- data$nodes
table <- as.data.frame(data$table)

graph <- igraph::make_empty_graph(length(nodes), data$directed)
graph <- igraph::add_edges(graph, rbind(match(table$from, nodes), match(table$to, nodes)))
igraph::V(graph)$name <- nodes
igraph::E(graph)$weight <- table$weight

cells <- matrix(0, length(nodes), length(nodes), dimnames = list(nodes, nodes))
cells[cbind(match(table$from, nodes), match(table$to, nodes))] <- table$weight
if (!data$directed) {
  cells <- cells + t(cells)
}

forms <- list(
  "data frame" = table,
  "factors" = as.data.frame(data$table, stringsAsFactors = TRUE),
  "tibble" = tibble::as_tibble(table),
  "igraph" = graph,
  "tidygraph" = tidygraph::as_tbl_graph(graph),
  "matrix" = cells,
  "sparse matrix" = Matrix::Matrix(cells, sparse = TRUE),
  "path" = data$path
)

pairs_of <- function(backbone) {
  if (inherits(backbone, "igraph")) {
    return(igraph::as_edgelist(backbone))
  }
  if (is.data.frame(backbone)) {
    return(cbind(as.character(backbone[[1]]), as.character(backbone[[2]])))
  }
  kept <- which(as.matrix(backbone) != 0, arr.ind = TRUE)
  cbind(rownames(backbone)[kept[, 1]], colnames(backbone)[kept[, 2]])
}

results <- list()
for (form in names(forms)) {
  for (backbone in data$backbones) {
    arguments <- c(list(forms[[form]], backbone), data$keywords)
    results[[form]][[backbone]] <- pairs_of(do.call(netspine::extract, arguments))
  }
}
writeLines(jsonlite::toJSON(results), files[2], useBytes = TRUE)
