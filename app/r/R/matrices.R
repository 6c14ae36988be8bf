# Matrices as networks: those of base R, and those of the Matrix package.

# As for the command, two numbers that agree this closely are one number after rounding.
rounding <- 1e-6

matrix_source <- function(matrix, keywords) {
  if (is.matrix(matrix) && !is.numeric(matrix) && !is.logical(matrix)) {
    refuse("a matrix must hold numbers; if its rows are edges, pass as.data.frame() of it")
  }
  source <- if (!is.null(keywords[["link"]])) {
    records_source(as.matrix(matrix), keywords)
  } else if (isTRUE(keywords[["project"]])) {
    incidence_source(matrix)
  } else {
    adjacency_source(matrix, keywords)
  }
  source$rebuild <- function(network, keywords) {
    # A matrix has no room for the verdict on each edge.
    is_annotated <- isTRUE(keywords[["annotate"]])
    if (is_annotated) edge_table(network, source$nodes) else new_matrix(network, matrix)
  }
  source
}

# Cases by variables, whose rows or columns are to be linked.
records_source <- function(matrix, keywords) {
  columns <- lapply(seq_len(ncol(matrix)), function(column) as.double(matrix[, column]))
  names(columns) <- node_names(colnames(matrix), ncol(matrix))
  labels <- if (identical(keywords[["link"]], "rows")) rownames(matrix) else colnames(matrix)
  list(
    tables = list(records = with_labels(columns, node_names(rownames(matrix), nrow(matrix)))),
    place = function(row) paste("row", row),
    nodes = if (is.null(labels)) as_numbers else identity
  )
}

# A matrix to be projected: its rows are the nodes, and its columns what they take part in.
incidence_source <- function(matrix) {
  cells <- cells_of(matrix)
  cells <- lapply(cells, `[`, !is.na(cells$value))
  rows <- node_names(rownames(matrix), nrow(matrix))
  ids <- node_names(c(rows, paste("column", seq_len(ncol(matrix)))), sum(dim(matrix)))
  edges <- list(
    source = positions(cells$row),
    target = positions(nrow(matrix) + cells$column),
    weight = cells$value
  )
  list(
    tables = list(nodes = list(id = ids, mode = rep(1:2, dim(matrix))), edges = edges),
    place = function(edge) cell_name(cells$row[edge], cells$column[edge]),
    nodes = if (is.null(rownames(matrix))) as_numbers else identity
  )
}

adjacency_source <- function(matrix, keywords) {
  labels <- if (is.null(rownames(matrix))) colnames(matrix) else rownames(matrix)
  order <- if (nrow(matrix) == ncol(matrix)) seq_len(nrow(matrix))
  if (!is.null(order) && !is.null(rownames(matrix)) && !is.null(colnames(matrix))) {
    order <- column_of_each_row(rownames(matrix), colnames(matrix))
  }
  if (is.null(order)) {
    refuse(
      "the rows and the columns of this matrix are not the same nodes; project = TRUE links the ",
      "rows that share a column, and link = \"columns\" links the columns",
      if (ncol(matrix) %in% 2:3) ". If its rows are edges, pass as.data.frame() of it"
    )
  }
  all_cells <- cells_of(if (is.unsorted(order)) matrix[, order, drop = FALSE] else matrix)
  edges <- edges_of(all_cells, keywords)
  cells <- edges$cells
  list(
    tables = list(
      nodes = list(id = node_names(labels, nrow(matrix))),
      edges = list(
        source = positions(cells$row), target = positions(cells$column), weight = cells$value
      )
    ),
    directed = edges$is_directed,
    place = function(edge) cell_name(cells$row[edge], order[cells$column[edge]]),
    nodes = if (is.null(labels)) as_numbers else identity,
    part = function(rows, attributes, names) {
      kept <- cbind(cells$row[rows], cells$column[rows])
      if (edges$is_halved) {
        kept <- rbind(kept, kept[, 2:1, drop = FALSE])
      }
      only_cells(matrix, cbind(kept[, 1], order[kept[, 2]]))
    }
  )
}

# Pairs rows with columns by their labels, in any order, or gives NULL if those differ.
column_of_each_row <- function(rows, columns) {
  # `read.csv` makes valid names of the header, and leaves the labels of the rows as they are.
  if (identical(rows, columns) || identical(make.names(rows, unique = TRUE), columns)) {
    return(seq_along(rows))
  }
  order <- match(rows, columns)
  if (length(rows) == length(columns) && !anyNA(order) && !anyDuplicated(order)) order
}

cell_name <- function(row, column) {
  sprintf("the cell [%d, %d]", row, column)
}

# The `row`, `column` and `value` of each cell that is not zero, row by row.
cells_of <- function(matrix) {
  if (inherits(matrix, "Matrix")) {
    cells <- Matrix::mat2triplet(methods::as(matrix, "generalMatrix"), uniqT = TRUE)
    values <- if (is.null(cells$x)) rep(1, length(cells$i)) else cells$x
    filled <- which(is.na(values) | values != 0)
    cells <- list(row = cells$i[filled], column = cells$j[filled], value = values[filled])
  } else {
    filled <- if (anyNA(matrix)) which(is.na(matrix) | matrix != 0) else which(matrix != 0)
    column <- (filled - 1L) %/% nrow(matrix)
    row <- filled - column * nrow(matrix)
    cells <- list(row = row, column = column + 1L, value = matrix[filled])
  }
  cells$value <- as.double(cells$value)
  lapply(cells, `[`, order(cells$row, cells$column))
}

# The cells of a square matrix that are to be its edges.
edges_of <- function(cells, keywords) {
  is_edge <- cells$row != cells$column
  gaps <- sum(is_edge & is.na(cells$value))
  if (gaps > 0) {
    caution("took NA for no edge in ", gaps, " of the cells", code = "skipped-data")
  }
  is_endless <- identical(keywords[["weights_are"]], "distance") & cells$value == Inf
  cells <- lapply(cells, `[`, which(is_edge & !is.na(cells$value) & !is_endless))

  # The cells are in the order of their rows, so this is the order of the transpose.
  order <- order(cells$column)
  mirrored <- cells$value[order]
  is_symmetric <- identical(cells$column[order], cells$row) &&
    identical(cells$row[order], cells$column) && agree(cells$value, mirrored)
  is_directed <- if (is.null(keywords[["directed"]])) !is_symmetric else keywords[["directed"]]
  is_upper <- cells$row < cells$column
  if (is_directed && any(is_upper) != any(!is_upper)) {
    caution(
      "one half of the matrix is empty, so no arc leads back; if that half mirrors the other, ",
      "pass directed = FALSE",
      code = "doubtful-direction"
    )
  }
  # One half of a symmetric matrix will do, and takes far less time.
  is_halved <- is_symmetric && !is_directed && is.null(keywords[["merge"]])
  if (is_halved) {
    # Of two roundings of one number, the command takes the lesser.
    is_greater <- abs(cells$value) > abs(mirrored)
    cells$value[is_greater] <- mirrored[is_greater]
    cells <- lapply(cells, `[`, is_upper)
  }
  list(cells = cells, is_directed = is_directed, is_halved = is_halved)
}

# Counts are exact, but correlations that were computed twice differ in their last digits.
agree <- function(values, mirrored) {
  if (all(values == mirrored)) {
    return(TRUE)
  }
  is_close <- values == mirrored | abs(values - mirrored) <= rounding * abs(mirrored)
  any(values != round(values)) && all(is_close)
}

# The matrix with zeros everywhere but in some cells, which are the rows of `kept`.
only_cells <- function(matrix, kept) {
  values <- matrix[kept]
  if (inherits(matrix, "Matrix")) {
    part <- Matrix::sparseMatrix(
      kept[, 1], kept[, 2],
      x = values, dims = dim(matrix), dimnames = dimnames(matrix)
    )
    return(like_matrix(part, matrix, c("nMatrix", "triangularMatrix")))
  }
  matrix[] <- vector(typeof(matrix), 1)
  matrix[kept] <- values
  matrix
}

# The adjacency matrix of a whole network. Its cells have their signs.
new_matrix <- function(network, model) {
  edges <- network$edges
  ids <- network$nodes$id
  weights <- intersect(c("signed_weight", "weight"), names(edges))
  values <- if (length(weights) > 0) edges[[weights[1]]] else rep(1, nrow(edges))
  cells <- cbind(edges$source, edges$target)
  if (!network$directed) {
    cells <- rbind(cells, cells[, 2:1, drop = FALSE])
    values <- c(values, values)
  }
  labels <- if (!identical(ids, as.character(seq_along(ids)))) list(ids, ids)
  if (inherits(model, "Matrix")) {
    size <- rep(length(ids), 2)
    made <- Matrix::sparseMatrix(cells[, 1], cells[, 2], x = values, dims = size, dimnames = labels)
    return(like_matrix(made, model))
  }
  made <- matrix(0, length(ids), length(ids), dimnames = labels)
  made[cells] <- values
  made
}

# A sparse matrix in the storage of the `model`, and of those `kinds` that the model is of.
like_matrix <- function(sparse, model, kinds = character()) {
  if (Matrix::isSymmetric(sparse, tol = 0)) {
    kinds <- c(kinds, "symmetricMatrix")
  }
  for (kind in c(kinds, "TsparseMatrix", "RsparseMatrix", "unpackedMatrix", "packedMatrix")) {
    if (methods::is(model, kind)) {
      sparse <- methods::as(sparse, kind)
    }
  }
  sparse
}
