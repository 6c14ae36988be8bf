# The functions that return measurements.

# Calls `use` with what a command prints as JSON, and with the function for the caller's nodes.
measure <- function(command, graph, keywords, use) {
  if ("output" %in% names(keywords)) {
    refuse(command, " returns its result; save that, or use draw for a figure")
  }
  with_handover(graph, keywords, function(handover) {
    use(parse_output(handover$run(command, "--json")), handover$nodes)
  })
}

inspect <- function(graph, ...) {
  measure("inspect", graph, list(...), function(found, nodes) {
    readings <- lapply(found$readings, function(reading) {
      keywords <- keywords_of(reading$arguments)
      # The command would name a temporary file in place of a table.
      keywords[...names()] <- list(...)
      c(reading[c("description", "nodes", "edges")], list(keywords = keywords))
    })
    result("inspection", columns = as_frame(found$columns), readings = readings)
  })
}

compare <- function(graph, backbones = NULL, ...) {
  measure("compare", graph, list(backbone = backbones, ...), function(found, nodes) {
    if (is.null(names(found))) {
      return(as_frame(found))
    }
    if (isTRUE(list(...)[["overlap"]])) {
      names <- vapply(found$backbones, `[[`, "", "name")
      overlaps <- as_column(unlist(found$overlap, recursive = FALSE))
      return(matrix(overlaps, length(names), dimnames = list(names, names)))
    }
    network <- c(list(name = "network", cut = NULL), found$network)
    table <- as_frame(lapply(c(list(network), found$backbones), with_spreads))
    table[names(table) != "notes"]
  })
}

advise <- function(graph, backbones = NULL, ...) {
  measure("advise", graph, list(backbone = backbones, ...), function(found, nodes) {
    chosen <- found$recommended
    if (is.null(chosen)) {
      refuse("no method could be measured", code = "failed")
    }
    methods <- c(found$backbones, found[c("baseline", "connected_baseline")])
    as_row <- function(one) with_spreads(c(one[c("name", "edges")], one$goals, one["std_errors"]))
    rows <- lapply(Filter(function(one) length(one$goals) > 0, unname(methods)), as_row)
    result("advice",
      backbone = chosen$variant, reason = chosen$reason, method = chosen$method,
      edges = found$edges, table = as_frame(rows), notes = as.character(found$notes)
    )
  })
}

stats <- function(graph, backbone = NULL, ...) {
  measure("stats", graph, list(backbone = backbone, ...), function(found, nodes) {
    lapply(with_spreads(found), as_vector)
  })
}

convexity <- function(graph, backbone = NULL, ...) {
  measure("convexity", graph, list(backbone = backbone, ...), function(found, nodes) {
    lapply(found, as_vector)
  })
}

communities <- function(graph, backbone = NULL, ...) {
  measure("communities", graph, list(backbone = backbone, ...), function(found, nodes) {
    fields <- lapply(found, as_vector)
    fields[["names"]] <- unname(fields[["names"]])
    fields$paths <- if (!is.null(found$paths)) lapply(found$paths, unlist)
    do.call(result, c("communities", fields))
  })
}

nodes <- function(graph, backbone = NULL, ...) {
  measure("nodes", graph, list(backbone = backbone, ...), function(found, nodes) {
    with_nodes(as_frame(found, "node"), "node", node_finder(found, "node", nodes))
  })
}

track <- function(graph, backbone = NULL, ...) {
  measure("track", graph, list(backbone = backbone, ...), function(found, nodes) {
    find <- node_finder(found$nodes, "node", nodes)
    ends <- c("source", "target")
    communities <- as_frame(found$communities, c("id", "name", "members"))
    communities$members <- lapply(found$communities, function(it) lapply(it$members, find))
    result("track",
      slices = as_frame(lapply(found$slices, with_spreads)),
      ties = with_nodes(as_frame(found$ties, c(ends, "kept_in", "present_in")), ends, find),
      communities = communities,
      nodes = with_nodes(as_frame(found$nodes, "node"), "node", find),
      events = as_frame(found$events, c("slice", "community", "event")),
      table = if (!is.null(found$table)) as_frame(found$table),
      findings = unlist(found$findings),
      notes = as.character(found$notes)
    )
  })
}

confidence <- function(graph, backbone, ...) {
  measure("confidence", graph, list(backbone = backbone, ...), function(found, nodes) {
    find <- node_finder(found$nodes, "name", nodes)
    ends <- c("source", "target")
    communities <- as_frame(found$communities, c("id", "name", "members"))
    communities$members <- lapply(communities$members, find)
    result("confidence",
      ties = with_nodes(as_frame(found$ties, c(ends, "kept", "support")), ends, find),
      nodes = with_nodes(as_frame(found$nodes, "name"), "name", find),
      communities = communities,
      table = if (!is.null(found$table)) as_frame(found$table),
      vary = found$vary, resamples = found$resamples, unit = found$unit,
      findings = unlist(found$findings), notes = as.character(found$notes),
      method = found$method, references = as.character(found$references)
    )
  })
}
