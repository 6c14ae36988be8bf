# Data frames, which the command reads as it would their CSV files.

# No decision of the command about columns is likely to change after this many rows.
sample_rows <- 30000L

frame_source <- function(frame, keywords) {
  if (is_matrix_frame(frame, keywords)) {
    return(matrix_frame_source(frame, keywords))
  }
  columns <- as.list(frame)
  # A column that is itself a table keeps its place, since columns may be chosen by number.
  columns[!vapply(columns, function(it) is.null(dim(it)), NA)] <- list(character(nrow(frame)))
  if (has_row_labels(frame) && isTRUE(keywords[["link"]] %in% c("columns", "rows"))) {
    columns <- with_labels(columns, rownames(frame))
  }
  nodes <- function(names) like_ends(names, end_columns(columns, keywords))
  list(
    tables = list(records = columns),
    place = function(row) paste("row", row),
    nodes = nodes,
    part = function(rows, attributes, names) {
      part <- frame[rows, , drop = FALSE]
      part[names(attributes)] <- attributes
      part
    },
    rebuild = function(network, keywords) like_frame(edge_table(network, nodes), frame)
  )
}

has_row_labels <- function(frame) {
  is.character(attr(frame, "row.names"))
}

# The columns after a first one that names the rows. It is called `date` if it holds dates.
with_labels <- function(columns, labels) {
  are_dates <- all(grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}", labels)) && !"date" %in% names(columns)
  c(structure(list(labels), names = if (are_dates) "date" else ""), columns)
}

# Whether it is a matrix, as `read.csv(row.names = 1)` gives one.
is_matrix_frame <- function(frame, keywords) {
  holds_numbers <- all(vapply(frame, function(it) is.numeric(it) || is.logical(it), NA))
  if (!holds_numbers || any(c("source", "target", "link") %in% names(keywords))) {
    return(FALSE)
  }
  is_square <- nrow(frame) > 0 && !is.null(column_of_each_row(rownames(frame), names(frame)))
  is_square || (has_row_labels(frame) && isTRUE(keywords[["project"]]))
}

matrix_frame_source <- function(frame, keywords) {
  source <- matrix_source(as.matrix(frame, rownames.force = TRUE), keywords)
  part_of_matrix <- source$part
  source$part <- function(rows, attributes, names) {
    is_dropped <- part_of_matrix(rows, attributes, names) == 0
    for (column in seq_along(frame)) {
      frame[[column]][is_dropped[, column]] <- vector(typeof(frame[[column]]), 1)
    }
    frame
  }
  source$rebuild <- function(network, keywords) like_frame(edge_table(network, identity), frame)
  source
}

# The columns that hold the nodes. The command says which, since it has the rules.
end_columns <- function(columns, keywords) {
  path <- tempfile()
  on.exit(unlink(path))
  write_handover(path, list(records = lapply(columns, utils::head, sample_rows)))
  choices <- c("source", "target", "weight", "project", "directed", "link", "ignore", "format")
  outcome <- execute(c("inspect", "--roles", "--json", flags(keywords[choices]), "--", path))
  roles <- if (outcome$status == 0) unlist(parse_output(outcome$output)$roles)
  wanted <- c("source", "target")
  if (isTRUE(keywords[["project"]]) || !is.null(keywords[["link"]])) {
    wanted <- if (identical(keywords[["link"]], "columns")) "target" else "source"
  }
  columns[which(roles %in% wanted)]
}

# Names of nodes as factors or numbers, if that is what the columns of ends hold.
like_ends <- function(names, ends) {
  if (length(ends) > 0 && all(vapply(ends, is.factor, NA))) {
    factor(names, unique(c(texts(unlist(lapply(ends, levels))), names)))
  } else if (length(ends) > 0 && all(vapply(ends, is_plain_number, NA))) {
    numbers <- as_numbers(names)
    if (is.integer(numbers) && is.double(ends[[1]])) as.double(numbers) else numbers
  } else {
    names
  }
}

like_frame <- function(frame, model) {
  if (inherits(model, "tbl_df")) tibble::as_tibble(frame) else frame
}

# The edges of a network, with the caller's `nodes` at their ends.
edge_table <- function(network, nodes) {
  ids <- nodes(network$nodes$id)
  table <- network$edges
  table$source <- ids[table$source]
  table$target <- ids[table$target]
  table
}
