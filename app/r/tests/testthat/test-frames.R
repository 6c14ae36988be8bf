flows <- function() {
  rows <- expand.grid(source = 1:9, target = 1:9, year = 2020:2023, KEEP.OUT.ATTRS = FALSE)
  rows <- rows[rows$source < rows$target, ]
  rows$weight <- seq_len(nrow(rows))^2 %% 53 + 1
  rows
}

test_that("a data frame keeps the rows that went into the backbone", {
  skip_without("tibble")
  rows <- data.frame(
    from = factor(c("a", "a", "a", "b", "c", "c", NA)),
    to = factor(c("b", "b", "b", "c", "a", "c", "a")),
    weight = c(5, NA, 7, 4, 1, 9, 2),
    day = as.Date("2020-01-01") + c(0, 1, 400, 2, 3, 4, 5),
    row.names = LETTERS[1:7]
  )
  rows$notes <- as.list(1:7)
  tree <- function(rows, ...) {
    quietly(suppressWarnings(extract(rows, "spanning-tree", missing = "skip", ...)))
  }
  expect_identical(tree(rows), rows[c(1, 3, 4), ])
  expect_identical(tree(rows, where = "day<2021"), rows[c(1, 4), ])
  expect_identical(tree(tibble::as_tibble(rows)), tibble::as_tibble(rows)[c(1, 3, 4), ])
  ends <- quietly(suppressWarnings(scores(rows, "threshold", missing = "skip")))$source
  expect_identical(ends, factor(c("a", "b", "c")))
})

test_that("large numbers are nodes without an exponent", {
  skip_without()
  rows <- data.frame(from = c(1e5, 2e5), to = c(200000L, 7L))
  expect_identical(quietly(nodes(rows))$node, c(1e5, 2e5, 7))
  expect_identical(quietly(stats(rows, around = 1e5))$nodes, 2L)
})

test_that("a track has the tables of the command", {
  skip_without()
  years <- quietly(track(flows(), "spanning-tree", by = "year", seed = 3))
  expected <- command_on(flows(), "track", "-b spanning-tree --by year --seed 3")
  expect_identical(years$ties$source, as.integer(expected$ties$source))
  expect_identical(years$ties$kept_in, expected$ties$kept_in)
  expect_identical(years$slices$jaccard_previous, expected$slices$jaccard_previous)
  members <- years$communities$members[[1]][["2020"]]
  expect_identical(members, as.integer(expected$communities$members[["2020"]][[1]]))
  expect_output(print(years), "2023")

  by_year <- split(flows()[-3], flows()$year)
  expect_identical(quietly(track(by_year, "spanning-tree", seed = 3))$ties, years$ties)
  lasting <- quietly(extract(by_year, "spanning-tree", seed = 3, kept_in = 2))
  expect_identical(nrow(lasting), sum(lengths(years$ties$kept_in) >= 2))
})

test_that("comparisons, advice and confidence are those of the command", {
  skip_without()
  rows <- flows()[flows()$year == 2020, -3]
  table <- quietly(suppressWarnings(compare(rows, c("spanning-tree", "disparity:alpha=0.3"))))
  expected <- command_on(rows, "compare", "-b spanning-tree -b disparity:alpha=0.3")
  expect_identical(table$name, c("network", expected$backbones$name))
  expect_identical(table$weight_fraction[-1], expected$backbones$weight_fraction)

  advice <- quietly(suppressWarnings(advise(rows, edges = 12, keep = c("weight", "connectivity"))))
  expected <- command_on(rows, "advise", "--edges 12 --keep weight,connectivity")
  expect_identical(advice$reason, expected$recommended$reason)
  kept <- quietly(extract(rows, advice$backbone))
  expect_equal(sum(kept$weight) / sum(rows$weight), advice$table$weight[1])
  expect_output(print(advice), "random")

  trust <- quietly(confidence(rows, "spanning-tree", resamples = 30))
  expected <- command_on(rows, "confidence", "-b spanning-tree --resamples 30")
  expect_identical(trust$ties$support, expected$ties$support)
  expect_identical(trust$nodes$name, as.integer(expected$nodes$name))
  expect_output(print(trust), "resamples")
})

# Made up, in the columns and the capitals of bibliometrix.
papers <- structure(
  data.frame(
    AU = c("ARN A;LI N", "LI N;COR C;ARN A", "NA"),
    TI = c("ONE", "TWO", "THREE"),
    DE = c("WLAN; RANGE", "WIFI; COST; RANGE", NA),
    C1 = c("UNIV A, ROME, ITALY.;  UNIV B, LEUVEN, BELGIUM.", "UNIV A, ROME, ITALY.", NA),
    PY = c(2020, 2021, NA),
    UT = c("WOS:1", "WOS:2", "WOS:3"),
    DB = "ISI",
    row.names = c("ARN A, 2020", "LI N, 2021", "NA, 2021")
  ),
  class = c("bibliometrixDB", "data.frame")
)

test_that("the papers of bibliometrix give their authors, keywords and countries", {
  skip_without()
  strongest <- function(...) {
    edges <- quietly(suppressWarnings(convert(papers, ...)))
    sort(toupper(unlist(edges[which.max(edges$weight), 1:2], use.names = FALSE)))
  }
  expect_identical(strongest(), c("ARN A", "LI N"))
  expect_identical(strongest(link = "keywords", thesaurus = c(wlan = "WIFI")), c("RANGE", "WIFI"))
  expect_warning(countries <- quietly(convert(papers, link = "countries")), "1 of the 3 records")
  expect_setequal(unlist(countries[1:2]), c("Italy", "Belgium"))
  inspection <- quietly(inspect(papers))
  expect_output(print(inspection), "link = \"keywords\"")
  for (reading in inspection$readings) {
    edges <- quietly(suppressWarnings(do.call(convert, c(list(papers), reading$keywords))))
    expect_identical(nrow(edges), reading$edges)
  }
})

test_that("nodes and labels may be data frames or named vectors", {
  skip_without()
  rows <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
  sides <- c(d = "y", a = "x", b = "x", c = "x")
  with_ids <- data.frame(side = unname(sides), id = names(sides))
  for (table in list(data.frame(side = sides), with_ids)) {
    expect_identical(quietly(stats(rows, nodes = table, where = "side=x"))$edges, 2L)
  }
  expect_identical(quietly(stats(rows, nodes = sides, where = "class=x"))$edges, 2L)
})

test_that("figures are written or drawn, and their captions name no temporary file", {
  skip_without("png")
  file <- tempfile(fileext = ".svg")
  quietly(suppressWarnings(draw(flows(), "spanning-tree", file, title = "Flows")))
  expect_match(paste(readLines(file), collapse = " "), "Flows: spanning-tree")
  quietly(suppressWarnings(draw(flows(), "spanning-tree", file, by = "year", figure = "ties")))
  expect_match(paste(readLines(file), collapse = " "), "2023")
  figure <- quietly(draw("sample:karate", "convex"))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  print(figure)
  expect_length(grid::getNames(), 1)
})

test_that("communities and chosen tables are flat data frames", {
  skip_without()
  found <- quietly(communities("sample:karate"))
  expect_identical(as.data.frame(found)$community, unname(found$membership))
  trust <- quietly(confidence("sample:karate", "convex", vary = "size", table = "communities"))
  expect_identical(nrow(trust$table), nrow(trust$communities))
  expect_false(any(vapply(trust$table, is.list, NA)))
})
