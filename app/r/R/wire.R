# The binary file in which data goes to the command and comes back.
# `core/formats/src/handover` in netspine's source describes it.

signature <- "netspine handover 1\n"

# Marks a vector of positions, which count from 1 in R and from 0 in the file.
positions <- function(values) {
  structure(as.integer(values), class = "netspine_positions")
}

type_of <- function(values) {
  if (inherits(values, "netspine_positions")) {
    "position"
  } else if (is.logical(values)) {
    "truth"
  } else if (is_plain_number(values)) {
    "number"
  } else {
    "strings"
  }
}

# Writes a list of tables, each a named list of vectors of one length.
write_handover <- function(path, tables, is_directed = FALSE) {
  describe_column <- function(name, values) list(name = name, type = type_of(values))
  describe_table <- function(name, table) {
    columns <- unname(Map(describe_column, texts(names(table)), table))
    list(name = name, rows = if (length(table) > 0) length(table[[1]]) else 0L, columns = columns)
  }
  described <- unname(Map(describe_table, names(tables), tables))
  header <- jsonlite::toJSON(list(directed = is_directed, tables = described), auto_unbox = TRUE)

  file <- file(path, "wb")
  on.exit(close(file))
  writeBin(c(charToRaw(signature), charToRaw(header), charToRaw("\n")), file)
  for (table in tables) {
    for (values in table) {
      # A missing integer is the most negative one, and the file takes any negative one for missing.
      array <- switch(type_of(values),
        position = as.integer(values) - 1L,
        truth = as.integer(values),
        number = as.double(values),
        strings = as.vector(texts(values))
      )
      writeBin(array, file, endian = "little", useBytes = TRUE)
    }
  }
}

# The tables of a result as data frames, and whether it is `directed`.
read_handover <- function(output) {
  start <- nchar(signature) + 1L
  size <- grepRaw("\n", output, offset = start, fixed = TRUE)
  file <- rawConnection(output)
  on.exit(close(file))
  header <- parse_output(readBin(file, "raw", size)[start:size])
  result <- list(directed = header$directed)
  for (table in header$tables) {
    columns <- lapply(table$columns, read_column, file, table$rows)
    names(columns) <- vapply(table$columns, `[[`, "", "name")
    result[[table$name]] <- list2DF(columns, table$rows)
  }
  result
}

read_column <- function(column, file, rows) {
  if (column$type %in% c("number", "float")) {
    numbers <- readBin(file, "double", rows, endian = "little")
    return(replace(numbers, is.nan(numbers), NA))
  }
  integers <- readBin(file, "integer", rows, endian = "little")
  integers[integers < 0] <- NA
  switch(column$type,
    position = integers + 1L,
    truth = integers == 1L,
    text = as.character(unlist(column$texts))[integers + 1L]
  )
}
