# The functions that return edges.

# With these, the result has nodes, edges or attributes that the caller's graph has not.
reshaping <- c("annotate", "kept_in", "merge_names", "project", "thesaurus")

# With these, each edge of the result has its support as its last attribute.
varying <- c("support", "vary", "resamples", "resample_block")

extract <- function(graph, backbone, ...) {
  if ("output" %in% ...names()) {
    refuse("extract returns the backbone; save that, or use draw for a figure")
  }
  with_handover(graph, list(backbone = backbone, ...), function(handover) {
    network <- read_handover(handover$run("extract", "--handover"))
    if (is.null(network$origins) || has_any(handover$keywords, reshaping)) {
      return(rebuilt(network, handover))
    }
    # An edge that leads both ways may be behind two arcs.
    origins <- network$origins[!duplicated(network$origins$row), ]
    origins <- origins[order(origins$row), ]
    support <- network$edges[ncol(network$edges)[has_any(handover$keywords, varying)]]
    handover$source$part(origins$row, lapply(support, `[`, origins$edge), network$nodes$id)
  })
}

convert <- function(graph, ...) {
  with_handover(graph, list(...), function(handover) {
    edge_table(read_handover(handover$run("convert", "--handover")), handover$nodes)
  })
}

scores <- function(graph, backbone, ...) {
  with_handover(graph, list(backbone = backbone, ...), function(handover) {
    edge_table(read_handover(handover$run("scores", "--handover")), handover$nodes)
  })
}

has_any <- function(keywords, names) {
  is_set <- function(value) !is.null(value) && !isFALSE(value)
  any(vapply(keywords[names], is_set, NA))
}

rebuilt <- function(network, handover) {
  if (is.null(handover$source)) {
    return(edge_table(network, identity))
  }
  handover$source$rebuild(network, handover$keywords)
}
