test_that("each kind of matrix comes back as itself", {
  skip_without("igraph", "Matrix")
  graph <- weighted_graph()
  igraph::V(graph)$name <- paste("node", 1:34)
  adjacency <- function(graph) igraph::as_adjacency_matrix(graph, attr = "weight", sparse = FALSE)
  sparse <- function(matrix) methods::as(Matrix::Matrix(matrix, sparse = TRUE), "generalMatrix")
  kinds <- list(
    identity, unname, as.table, as.data.frame, sparse,
    function(matrix) matrix[, 34:1],
    function(matrix) data.frame(matrix),
    function(matrix) `storage.mode<-`(matrix, "integer"),
    function(matrix) Matrix::Matrix(matrix, sparse = TRUE),
    function(matrix) Matrix::Matrix(matrix, sparse = FALSE),
    function(matrix) methods::as(sparse(matrix), "TsparseMatrix"),
    function(matrix) methods::as(sparse(matrix), "RsparseMatrix")
  )
  for (kind in kinds) {
    tree <- quietly(extract(kind(adjacency(graph)), "spanning-tree"))
    expected <- kind(adjacency(heaviest_tree(graph)))
    expect_identical(class(tree), class(expected))
    expect_identical(as.matrix(tree), as.matrix(expected))
  }
  pattern <- methods::as(sparse(adjacency(graph)), "nMatrix")
  tree <- quietly(suppressWarnings(extract(pattern, "spanning-tree")))
  expect_identical(c(class(tree), sum(tree)), c(class(pattern), 66L))
})

test_that("a matrix is directed unless it is symmetric", {
  skip_without()
  flows <- matrix(c(0, 9, 0, 2, 0, 0, 0, 1, 0), 3)
  expect_identical(quietly(extract(flows, "threshold", edges = 1)), replace(flows, c(4, 8), 0))
  correlations <- cor(mtcars)
  correlations[1, 2] <- correlations[1, 2] * (1 + 1e-12)
  tree <- quietly(extract(correlations, "spanning-tree", negative = "absolute"))
  expect_identical(tree[tree != 0], correlations[tree != 0])
  expect_identical(sum(tree != 0), 20L)
  expect_warning(quietly(stats(upper.tri(diag(4)))), class = "netspine_doubtful_direction")
})

test_that("NA is no edge, and other faults name their cell", {
  skip_without()
  weights <- matrix(c(0, 2, NA, 2, 0, 3, NA, 3, 0), 3)
  expect_warning(size <- quietly(stats(weights))$edges, "NA for no edge in 2")
  expect_identical(size, 2L)
  weights[is.na(weights)] <- -1
  expect_error(quietly(stats(weights)), "the cell [1, 3]", fixed = TRUE)
  expect_error(stats(matrix(1, 2, 3)), "project = TRUE", class = "netspine_usage")
})

test_that("a projection is the product of the matrix and its transpose", {
  skip_without("Matrix")
  members <- matrix(seq_len(60)^2 %% 7 < 2, 6, dimnames = list(letters[1:6], NULL))
  expected <- tcrossprod(members)
  diag(expected) <- 0
  for (form in list(members, Matrix::Matrix(members * 1, sparse = TRUE))) {
    found <- quietly(suppressWarnings(extract(form, "threshold", fraction = 1, project = TRUE)))
    expect_identical(isS4(found), isS4(form))
    expect_equal(as.matrix(found), expected)
  }
})

test_that("the columns of series are linked by their correlations", {
  skip_without()
  expected <- cor(diff(log(EuStockMarkets)))
  tree <- quietly(extract(
    EuStockMarkets, "spanning-tree",
    link = "columns", similarity = "pearson", transform = "log-returns", negative = "shift"
  ))
  expect_identical(dimnames(tree), dimnames(expected))
  expect_equal(tree[tree != 0], expected[tree != 0])
  expect_identical(sum(tree != 0), 6L)
})

test_that("a dist object holds distances", {
  skip_without()
  places <- stats::dist(c(a = 0, b = 1, c = 10))
  tree <- quietly(extract(places, "spanning-tree"))
  expect_identical(tree["b", ], c(a = 1, b = 0, c = 9))
  expect_identical(tree["a", "c"], 0)
})
