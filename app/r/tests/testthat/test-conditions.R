test_that("an error has its code, its row and remedies that work", {
  skip_without()
  rows <- data.frame(from = c("a", "b"), to = c("b", "c"), weight = c(2, NA))
  error <- expect_error(stats(rows), "^row 2: .*missing = \"skip\"", class = "netspine_error")
  expect_s3_class(error, "netspine_missing_weight")
  expect_identical(error$remedies, list(list(missing = "skip"), list(unweighted = TRUE)))
  size <- function(remedy) quietly(do.call(stats, c(list(rows), remedy)))$edges
  expect_identical(vapply(error$remedies, size, 1L), 1:2)
})

test_that("a doubt is a warning, and a routine notice is a message", {
  skip_without()
  rows <- data.frame(from = c("a", "b"), to = c("b", "c"), km = c(5, 9))
  doubt <- expect_warning(quietly(stats(rows)), class = "netspine_doubtful_weights")
  expect_identical(doubt$remedies, list(list(weight = "km")))
  loop <- data.frame(from = c("a", "b"), to = c("b", "b"))
  expect_message(stats(loop), "dropped 1 loop", class = "netspine_adjusted")
  expect_silent(stats(loop[1, ]))
})

test_that("a wrong argument is explained in R's terms", {
  skip_without()
  expect_error(stats("sample:karate", sede = 1), "similar keyword is `seed`")
  expect_error(extract("sample:karate", "disparity", alpha = 0.1), "NAME:alpha=VALUE")
  expect_error(extract("sample:karate", "convex", 10), "needs a name")
  expect_error(stats("sample:karate", seed = NA), "`seed` takes")
  expect_error(stats(1:3), "not integer", class = "netspine_error")
})

test_that("without the command, the error says how to get it", {
  before <- options(netspine.command = file.path(tempdir(), "nowhere"))
  on.exit(options(before))
  expect_error(stats("sample:karate"), "cargo install", class = "netspine_no_command")
})

test_that("an interrupt stops the work", {
  skip_without()
  # The command waits for a writer to this pipe, and none comes before the interrupt.
  pipe <- tempfile()
  system2("mkfifo", pipe)
  script <- sprintf(
    "tryCatch(netspine::stats('%s'), interrupt = function(e) cat('stopped\\n')); Sys.sleep(600)",
    pipe
  )
  session <- processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", script),
    stdout = "|", env = c("current", R_LIBS = paste(.libPaths(), collapse = ":"), R_TESTS = "")
  )
  on.exit(session$kill_tree())
  command <- function() {
    lines <- system2("ps", c("-A", "-ww", "-o", "args="), stdout = TRUE)
    grep(paste("json stats --json --", pipe), lines, fixed = TRUE)
  }
  while (session$is_alive() && length(command()) == 0) {
    Sys.sleep(0.05)
  }
  session$interrupt()
  session$poll_io(60000)
  expect_identical(session$read_output_lines(), "stopped")
  expect_length(command(), 0)
})

test_that("values that the command would misread are refused", {
  skip_without()
  rows <- data.frame(from = c("a", "b"), to = c("b", "c"), w = c(2, 3))
  expect_error(stats(rows, weight = rows$w), "one value, not 2; give the name of a column")
  expect_error(stats(rows, directed = "no"), "`directed` takes TRUE or FALSE")
  expect_error(draw(rows, "tree.png"), "write output = ")
})
