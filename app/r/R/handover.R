# A graph on its way to the command as a file, and the way by which results come back.
#
# Each type of data has a function that makes a source of it. A source is a list of:
#
#   tables     What `write_handover` takes.
#   directed   Whether its edges are arcs. It is NULL for a table.
#   title      What the data calls itself, or NULL.
#   place      A function that names one of the rows or edges, in the caller's terms.
#   nodes      A function that gives the nodes with some names the type that the caller has.
#   part       A function of the rows that a backbone keeps, their new attributes and the names of
#              its nodes. It gives that part of the caller's data, and is NULL if there is none.
#   rebuild    A function that makes a result of the caller's type from a whole network.

# The command leaves this name out of captions.
unnamed <- "the data"

# Calls `use` with a list of the `keywords`, the `source`, a function that will `run` a command on
# the graph, and one that gives the caller's `nodes`.
with_handover <- function(graph, keywords, use, title = NULL) {
  folder <- tempfile("netspine-")
  dir.create(file.path(folder, "graphs"), recursive = TRUE)
  on.exit(unlink(folder, recursive = TRUE))

  keywords <- hand_over_tables(settled_keywords(keywords, graph), folder)
  sources <- sources_of(graph, keywords, title)
  files <- if (is.null(sources)) path.expand(graph) else file.path(folder, "graphs", names(sources))
  for (at in seq_along(sources)) {
    write_handover(files[at], sources[[at]]$tables, isTRUE(sources[[at]]$directed))
  }
  if (is.null(keywords[["directed"]]) && !isTRUE(keywords[["project"]])) {
    keywords[["directed"]] <- shared_direction(sources)
  }

  adapt <- function(part) {
    source <- if (!is.null(part$line)) sources[[part$file]]
    if (!is.null(source)) {
      return(paste(c(part$file[length(sources) > 1], source$place(part$line)), collapse = ", "))
    }
    text <- gsub(file.path(folder, "graphs", ""), "", part$text, fixed = TRUE)
    gsub(file.path(folder, ""), "", text, fixed = TRUE)
  }
  use(list(
    keywords = keywords,
    source = sources[[1]],
    run = function(...) run(c(..., flags(keywords), "--", files), adapt),
    nodes = if (is.null(sources)) identity else sources[[1]]$nodes
  ))
}

settled_keywords <- function(keywords, graph) {
  if (length(keywords) > 0 && (is.null(names(keywords)) || any(names(keywords) == ""))) {
    refuse("every further argument needs a name, as in edges = 100")
  }
  names(keywords) <- gsub(".", "_", names(keywords), fixed = TRUE)
  if (identical(keywords[["weight"]], NA)) {
    # As in igraph. Without this, the command would look for weights of its own.
    keywords[c("weight", "unweighted")] <- list(NULL, TRUE)
  }
  if (is_several(graph) && !is.null(names(graph)) && is.null(keywords[["by"]])) {
    keywords[["by"]] <- "file"
  }
  if (inherits(graph, "dist") && is.null(keywords[["weights_are"]])) {
    keywords[["weights_are"]] <- "distance"
  }
  naming <- keywords[["community_name"]]
  if (!is.null(names(naming))) {
    keywords[["community_name"]] <- paste0(names(naming), "=", naming)
  }
  for (name in intersect(names(keywords), c("nodes", "labels", "thesaurus", "plugin_dir"))) {
    if (is.character(keywords[[name]]) && is.null(names(keywords[[name]]))) {
      keywords[[name]] <- path.expand(keywords[[name]])
    }
  }
  keywords
}

# Replaces each keyword that is a data frame or a named vector with a file of it.
hand_over_tables <- function(keywords, folder) {
  headers <- list(nodes = c("id", "class"), labels = c("id", "class"))
  headers$thesaurus <- c("label", "replace by")
  for (name in names(headers)) {
    table <- keywords[[name]]
    if (is.data.frame(table)) {
      has_ids <- has_row_labels(table) && name != "thesaurus"
      table <- c(if (has_ids) list(id = rownames(table)), table)
    } else if (!is.null(names(table))) {
      table <- structure(list(names(table), unname(table)), names = headers[[name]])
    } else if (length(table) > 1) {
      refuse("`", name, "` needs names, or else a data frame")
    } else {
      next
    }
    title <- if (name == "thesaurus") "table" else paste("the table of", name)
    keywords[[name]] <- file.path(folder, title)
    write_handover(keywords[[name]], list(records = table))
  }
  keywords
}

is_several <- function(graph) {
  is.list(graph) && !is.data.frame(graph) && !inherits(graph, "igraph") && length(graph) > 0
}

# The sources by the names of their files, or NULL if the graph is given as paths.
sources_of <- function(graph, keywords, title) {
  if (is.character(graph) && is.null(dim(graph))) {
    if (!is.null(title)) {
      refuse("`title` names data in memory; a file goes by its own name")
    }
    return(NULL)
  }
  if (is_several(graph)) {
    sources <- lapply(graph, source_of, keywords)
    titles <- node_names(names(graph), length(graph))
  } else {
    sources <- list(source_of(graph, keywords))
    titles <- c(title, sources[[1]]$title, unnamed)[1]
  }
  # A file's name has no slash and at most 255 bytes, and one of dots alone is a folder.
  titles <- substr(gsub("/", "|", titles, fixed = TRUE), 1, 60)
  structure(sources, names = node_names(sub("^[.]*$", unnamed, titles), length(titles)))
}

source_of <- function(graph, keywords) {
  if (inherits(graph, "igraph")) {
    igraph_source(graph)
  } else if (is.data.frame(graph)) {
    frame_source(graph, keywords)
  } else if (inherits(graph, "dist")) {
    matrix_source(as.matrix(graph), keywords)
  } else if (is.matrix(graph) || inherits(graph, "Matrix")) {
    matrix_source(graph, keywords)
  } else {
    refuse(
      "a graph is a path, an igraph or tidygraph graph, a data frame or a matrix, not ",
      class(graph)[1]
    )
  }
}

shared_direction <- function(sources) {
  directions <- unique(unlist(lapply(sources, `[[`, "directed")))
  if (length(directions) > 1) {
    refuse("only some of the graphs are directed; pass directed = TRUE or directed = FALSE")
  }
  directions
}

# The attributes that have one plain value for each node or edge, but for the `reserved` names.
plain_columns <- function(attributes, reserved) {
  is_plain <- vapply(attributes, function(values) is.atomic(values) && is.null(dim(values)), NA)
  attributes[(is_plain | names(attributes) == "weight") & !names(attributes) %in% reserved]
}

# Numbered nodes come back as their numbers, unless another table has added some.
as_numbers <- function(names) {
  numbers <- suppressWarnings(as.numeric(names))
  if (anyNA(numbers)) names else utils::type.convert(names, as.is = TRUE, numerals = "no.loss")
}
