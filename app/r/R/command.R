# Running the netspine command, which does all the work.

# The exit status for a wrong command line.
usage_status <- 2L

program <- function() {
  chosen <- getOption("netspine.command")
  # An R that was started from a desktop often lacks these two folders on its path.
  usual <- c(Sys.which("netspine"), "~/.cargo/bin/netspine", "~/.local/bin/netspine")
  places <- path.expand(if (is.null(chosen)) usual else chosen)
  found <- places[utils::file_test("-x", places) & !dir.exists(places)]
  if (length(found) == 0) {
    refuse(
      "the netspine command is not ", if (is.null(chosen)) "on the path" else paste("at", chosen),
      ". In a checkout of netspine, install it with `cargo install --locked --path app` or with ",
      "`pip install .`. If you have it already, give its place with ",
      "options(netspine.command = \"/path/to/netspine\")",
      code = "no-command"
    )
  }
  found[[1]]
}

# The words of a command line for some keywords. TRUE gives the bare flag, and a vector repeats it.
flags <- function(keywords) {
  words <- character()
  for (name in names(keywords)) {
    value <- keywords[[name]]
    flag <- paste0("--", gsub("_", "-", name, fixed = TRUE))
    if (length(value) == 0) {
      next
    }
    check_value(name, value)
    if (is.logical(value) && name == "header") {
      value <- ifelse(value, "yes", "no")
    }
    words <- c(words, if (is.logical(value)) flag[any(value)] else paste0(flag, "=", texts(value)))
  }
  words
}

check_value <- function(name, value) {
  if (!is.atomic(value) || anyNA(value)) {
    refuse("`", name, "` takes texts, numbers, TRUE or FALSE, and no list or NA")
  }
  # The command would take the last of several values, and say nothing.
  if (length(value) > 1 && !name %in% c(repeated_keywords, "backbone")) {
    advice <- if (name %in% c("source", "target", "weight", "by")) "; give the name of a column"
    refuse("`", name, "` takes one value, not ", length(value), advice)
  }
  if (name %in% switch_keywords && !is.logical(value)) {
    refuse("`", name, "` takes TRUE or FALSE, not ", deparse1(value))
  }
}

# Runs the command, and returns its `status`, its `output` as bytes, and its lines of `messages`.
execute <- function(arguments) {
  streams <- tempfile(c("output", "messages"))
  on.exit(unlink(streams))
  # As bytes, the UTF-8 reaches the command whatever the locale is.
  arguments <- as_utf8(arguments)
  Encoding(arguments) <- "unknown"
  process <- processx::process$new(program(), arguments, stdout = streams[1], stderr = streams[2])
  # An interrupt kills the command, whose plugin workers then end too.
  on.exit(process$kill(), add = TRUE, after = FALSE)
  process$wait()
  list(
    status = process$get_exit_status(),
    output = readBin(streams[1], "raw", file.size(streams[1])),
    messages = readLines(streams[2], encoding = "UTF-8", warn = FALSE)
  )
}

# The command's output. Its messages become conditions, with each part in the words of `adapt`.
run <- function(arguments, adapt) {
  outcome <- execute(c("--message-format=json", arguments))
  is_json <- startsWith(outcome$messages, "{")
  errors <- list()
  for (line in outcome$messages[is_json]) {
    condition <- as_condition(jsonlite::parse_json(line), adapt)
    if (inherits(condition, "error")) {
      errors <- c(errors, list(condition))
    } else if (inherits(condition, "warning")) {
      warning(condition)
    } else if (!is.null(condition)) {
      message(condition)
    }
  }
  if (length(errors) > 0) {
    error <- errors[[length(errors)]]
    error$message <- paste(vapply(errors, conditionMessage, ""), collapse = "; ")
    stop(error)
  }
  if (outcome$status == usage_status) {
    refuse(program(), " is older than this package; install it again", code = "no-command")
  }
  if (outcome$status != 0) {
    # A crash is reported by Rust or by the system, in plain text.
    crash <- paste0("\n", outcome$messages[!is_json], collapse = "")
    refuse("netspine ended with status ", outcome$status, crash, code = "failed")
  }
  outcome$output
}

parse_output <- function(output) {
  text <- rawToChar(output)
  Encoding(text) <- "UTF-8"
  jsonlite::parse_json(text)
}
