# R's values as the texts that a file can hold.

as_utf8 <- function(strings) {
  if (!l10n_info()[["Latin-1"]]) {
    # In the C locale of many servers, UTF-8 is not marked as such.
    is_unmarked <- Encoding(strings) == "unknown" & validUTF8(strings)
    if (any(is_unmarked)) {
      Encoding(strings[is_unmarked]) <- "UTF-8"
    }
  }
  enc2utf8(strings)
}

is_plain_number <- function(values) {
  is.numeric(values) && !inherits(values, "integer64")
}

# Each value as a text, which is empty if the value is missing.
texts <- function(values) {
  if (is.list(values) && !inherits(values, "POSIXlt")) {
    return(vapply(values, function(cell) paste(texts(unlist(cell)), collapse = "; "), ""))
  }
  strings <- if (is_plain_number(values)) {
    # This has no exponent below 1e15, where `as.character` has 1e+05.
    sprintf("%.15g", as.double(values))
  } else if (inherits(values, "POSIXt")) {
    format(values)
  } else {
    as.character(values)
  }
  strings[is.na(values)] <- ""
  as_utf8(strings)
}

# The names of nodes. As in a file, a second `Li` becomes `Li (2)`, and one without a name is
# called by its number.
node_names <- function(wishes, count) {
  names <- if (is.null(wishes)) character(count) else texts(wishes)
  names[names == ""] <- as.character(which(names == ""))
  for (node in which(duplicated(names))) {
    number <- 2L
    while (paste0(names[node], " (", number, ")") %in% names) {
      number <- number + 1L
    }
    names[node] <- paste0(names[node], " (", number, ")")
  }
  names
}
