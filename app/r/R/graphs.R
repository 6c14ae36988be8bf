# The graphs of igraph and tidygraph.

igraph_source <- function(graph) {
  of_nodes <- igraph::vertex_attr(graph)
  ids <- node_names(of_nodes[["name"]], igraph::vcount(graph))
  ends <- igraph::as_edgelist(graph, names = FALSE)
  title <- igraph::graph_attr(graph)[["name"]]
  list(
    tables = list(
      nodes = c(list(id = ids), plain_columns(of_nodes, c("id", "name"))),
      edges = c(
        list(source = positions(ends[, 1]), target = positions(ends[, 2])),
        plain_columns(igraph::edge_attr(graph), c("source", "target"))
      )
    ),
    directed = igraph::is_directed(graph),
    title = if (is.character(title) && length(title) == 1 && !is.na(title)) title,
    place = function(edge) {
      paste0("edge ", edge, " (", paste(ids[ends[edge, ]], collapse = " to "), ")")
    },
    nodes = if (is.null(of_nodes[["name"]])) as_numbers else identity,
    part = function(rows, attributes, names) {
      part <- igraph::delete_edges(graph, setdiff(seq_len(nrow(ends)), rows))
      igraph::edge_attr(part) <- c(igraph::edge_attr(part), attributes)
      like_graph(igraph::delete_vertices(part, which(!ids %in% names)), graph)
    },
    rebuild = function(network, keywords) {
      if (isTRUE(keywords[["project"]])) {
        # With it, igraph would take the projection for a bipartite graph.
        of_nodes[["type"]] <- network$nodes[["type"]] <- NULL
      }
      new_graph(network, graph, lapply(of_nodes, `[`, match(network$nodes$id, ids)), ids)
    }
  )
}

# A graph of a whole network. The `known` attributes of its nodes keep the types that they have in
# the `model`, whose nodes are called `ids`.
new_graph <- function(network, model, known, ids) {
  of_nodes <- as.list(network$nodes[-1])
  if (all(network$nodes$id %in% ids)) {
    of_nodes[names(known)] <- known
  }
  keeps_numbers <- identical(network$nodes$id, as.character(seq_len(nrow(network$nodes))))
  if (is.null(of_nodes[["name"]]) && !keeps_numbers) {
    of_nodes[["name"]] <- network$nodes$id
  }
  graph <- igraph::make_empty_graph(nrow(network$nodes), network$directed)
  graph <- igraph::add_edges(graph, rbind(network$edges$source, network$edges$target))
  igraph::graph_attr(graph) <- igraph::graph_attr(model)
  igraph::vertex_attr(graph) <- of_nodes
  igraph::edge_attr(graph) <- as.list(network$edges[-(1:2)])
  like_graph(graph, model)
}

like_graph <- function(graph, model) {
  if (!inherits(model, "tbl_graph")) {
    return(graph)
  }
  graph <- tidygraph::as_tbl_graph(graph)
  attr(graph, "active") <- attr(model, "active")
  graph
}
