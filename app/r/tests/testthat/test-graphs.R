test_that("a graph keeps its attributes, factors and names", {
  skip_without("igraph")
  graph <- weighted_graph()
  names <- c("NA", "\u0160ubelj", " a, b ", "=1+1", "'=x", "\"", "Li", "Li", "", NA, 1:24)
  igraph::vertex_attr(graph) <- list(name = names, side = factor(rep(c("x", "y"), 17), c("y", "x")))
  igraph::E(graph)$papers <- as.list(1:78)
  igraph::E(graph)$day <- as.character(as.Date("2020-01-01") + c(NA, 1:77))
  tree <- quietly(extract(graph, "spanning-tree"))
  expected <- igraph::E(graph)$weight %in% igraph::E(heaviest_tree(graph))$weight
  expect_identical(igraph::vertex_attr(tree), igraph::vertex_attr(graph))
  expect_identical(igraph::edge_attr(tree), lapply(igraph::edge_attr(graph), `[`, expected))
  expect_identical(igraph::graph_attr(tree), igraph::graph_attr(graph))
  expect_identical(quietly(stats(graph, where = "side=x"))$nodes, 17L)
})

test_that("a tidygraph graph comes back as one", {
  skip_without("tidygraph")
  graph <- tidygraph::activate(tidygraph::as_tbl_graph(weighted_graph()), "edges")
  tree <- quietly(extract(graph, "spanning-tree"))
  expect_identical(class(tree), class(graph))
  expect_identical(tidygraph::active(tree), "edges")
  expect_setequal(igraph::E(tree)$weight, igraph::E(heaviest_tree(graph))$weight)
})

test_that("direction and parallel edges are kept", {
  skip_without("igraph")
  graph <- igraph::make_graph(c("a", "b", "a", "b", "b", "a", "b", "c", "c", "c"))
  igraph::E(graph)$weight <- c(3, 3, 1, 5, 9)
  weights <- function(...) igraph::E(quietly(extract(graph, "threshold", edges = 1, ...)))$weight
  expect_identical(weights(), c(3, 3))
  expect_identical(weights(directed = FALSE), c(3, 3, 1))
})

test_that("a bipartite graph gives a graph of its first type", {
  skip_without("igraph")
  members <- matrix(c(1, 1, 0, 1, 1, 1, 0, 0, 1), 3, dimnames = list(c("Ann", "Bo", "Cy"), 1:3))
  graph <- igraph::graph_from_biadjacency_matrix(members)
  graph <- igraph::`vertex_attr<-`(graph, value = c(igraph::vertex_attr(graph), list(
    party = factor(c("D", "R", "D", NA, NA, NA))
  )))
  allies <- quietly(extract(graph, "threshold", edges = 1, project = TRUE))
  expect_false(igraph::is_bipartite(allies))
  expect_identical(igraph::V(allies)$party, factor(c("D", "R", "D")))
  expect_identical(igraph::as_data_frame(allies), data.frame(from = "Ann", to = "Bo", weight = 2))
})

test_that("centralities and communities agree with igraph's measures", {
  skip_without("igraph")
  graph <- weighted_graph()
  table <- quietly(nodes(graph, weight = NA))
  expect_identical(table$node, 1:34)
  expect_equal(table$betweenness, igraph::betweenness(graph, weights = NA, normalized = TRUE))
  found <- quietly(communities(graph, clusters = "leiden", community_name = c("1" = "Hi")))
  weights <- igraph::E(graph)$weight
  expect_equal(found$modularity, igraph::modularity(graph, found$membership, weights = weights))
  expect_identical(found$names[found$membership[[1]]], "Hi")
  expect_output(print(found), "Hi")
})

test_that("supported edges have their support", {
  skip_without("igraph")
  graph <- weighted_graph()
  ties <- quietly(confidence(graph, "spanning-tree", resamples = 40))$ties
  held <- quietly(extract(graph, "spanning-tree", resamples = 40, support = 0.6))
  edges <- merge(igraph::as_data_frame(held), ties, by.x = 1:2, by.y = 1:2)
  expect_identical(nrow(edges), sum(ties$support >= 0.6))
  expect_equal(edges$support.x, edges$support.y)
})
