# The command's JSON as data frames and lists, and how those print.

result <- function(.kind, ...) {
  structure(list(...), class = paste0("netspine_", .kind))
}

# A data frame from a list of rows. Even without rows, it has the `columns`.
#
# jsonlite's own simplification would not do: it takes a node that is called "NA" for missing.
as_frame <- function(rows, columns = character()) {
  columns <- union(unlist(unique(lapply(rows, names))), columns)
  values <- lapply(columns, function(name) as_column(lapply(rows, `[[`, name)))
  list2DF(structure(values, names = columns), length(rows))
}

# A vector in which null is NA, or a list of vectors if some cells are lists.
as_column <- function(cells) {
  if (any(vapply(cells, is.list, NA))) {
    return(lapply(cells, function(cell) if (length(cell) > 0) unlist(cell) else character()))
  }
  cells[lengths(cells) == 0] <- NA
  if (length(cells) > 0) unlist(cells) else logical()
}

as_vector <- function(value) {
  if (is.null(value)) NA else if (is.list(value)) unlist(value) else value
}

# A row with the errors and deviations as columns of their own, as in the command's CSV.
with_spreads <- function(row) {
  for (spread in c("std_error", "std_deviation")) {
    field <- paste0(spread, "s")
    row[sprintf("%s_%s", names(row[[field]]), spread)] <- row[[field]]
    row[[field]] <- NULL
  }
  row
}

# A function from names to the caller's `nodes`. All results get one type, which goes by the names
# in one `field` of the `rows` that list every node.
node_finder <- function(rows, field, nodes) {
  names <- vapply(rows, `[[`, "", field)
  found <- nodes(names)
  function(wanted) {
    wanted <- as.character(wanted)
    if (is.character(found)) wanted else found[match(wanted, names)]
  }
}

with_nodes <- function(table, columns, find) {
  table[columns] <- lapply(table[columns], find)
  table
}

print_paragraphs <- function(paragraphs) {
  for (paragraph in paragraphs) {
    cat(strwrap(paragraph), "", sep = "\n")
  }
}

print.netspine_inspection <- function(x, ...) {
  if (nrow(x$columns) > 0) {
    print(x$columns, right = FALSE, row.names = FALSE)
  }
  for (reading in x$readings) {
    keywords <- unlist(Map(spell_keyword, names(reading$keywords), reading$keywords))
    size <- sprintf("%d nodes, %d edges", reading$nodes, reading$edges)
    cat("\nTo ", reading$description, " (", size, "):\n", sep = "")
    cat("  ", if (length(keywords) > 0) toString(keywords) else "no keywords", "\n", sep = "")
  }
  invisible(x)
}

print.netspine_advice <- function(x, ...) {
  print_paragraphs(c(x$reason, x$notes))
  print(x$table[!endsWith(names(x$table), "_std_error")], digits = 2, row.names = FALSE)
  invisible(x)
}

print.netspine_communities <- function(x, ...) {
  table <- data.frame(community = seq_len(x$communities), size = tabulate(x$membership))
  table$name <- x[["names"]]
  print(utils::head(table, 20), row.names = FALSE)
  cat("\nThere are", x$communities, "communities. $membership has that of each node.\n")
  invisible(x)
}

as.data.frame.netspine_communities <- function(x, ...) {
  table <- data.frame(node = names(x$membership), community = unname(x$membership))
  table$name <- x[["names"]][table$community]
  table
}

print.netspine_track <- function(x, ...) {
  shown <- c("name", "nodes", "edges", "kept", "communities", "jaccard_previous")
  print(x$slices[shown], digits = 2, row.names = FALSE)
  cat("\n")
  print_paragraphs(c(x$findings, x$notes))
  cat("The tables are $slices, $ties, $communities, $nodes and $events.\n")
  invisible(x)
}

print.netspine_confidence <- function(x, ...) {
  print_paragraphs(c(x$findings, x$notes))
  cat("The tables are $ties, $nodes and $communities. $method has a paragraph for a paper.\n")
  invisible(x)
}
