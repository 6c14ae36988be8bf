# The command's errors, warnings and notices as conditions, with keywords in the place of its flags.

new_condition <- function(level, code, text, remedies = list()) {
  classes <- c(paste0("netspine_", c(as_keyword(code), level)), level, "condition")
  text <- if (level == "message") paste0(text, "\n") else text
  structure(list(message = text, call = NULL, code = code, remedies = remedies), class = classes)
}

refuse <- function(..., code = "usage") {
  stop(new_condition("error", code, paste0(...)))
}

caution <- function(..., code) {
  warning(new_condition("warning", code, paste0(...)))
}

# The condition for a line of `--message-format json`, or NULL if it is no news to the caller.
as_condition <- function(fields, adapt) {
  if (all(vapply(fields$parts, function(part) isTRUE(part$routine), NA))) {
    return(NULL)
  }
  level <- if (fields$needs_attention) "warning" else "message"
  remedies <- lapply(fields$remedies, function(one) keywords_of(one$arguments, one$without))
  text <- if (fields$code == "unknown-flag") unknown_keyword(fields) else spell(fields$parts, adapt)
  new_condition(if (fields$level == "error") "error" else level, fields$code, text, remedies)
}

spell <- function(parts, adapt) {
  words <- character()
  follows_value <- FALSE
  for (part in parts) {
    if (!is.null(part$flag)) {
      words <- c(words, spell_keyword(as_keyword(part$flag), part$value))
    } else if (follows_value && part$text == " ") {
      # It stands between two flags of one remedy.
      words <- c(words, ", ")
    } else {
      words <- c(words, adapt(part))
    }
    follows_value <- !is.null(part$value)
  }
  paste(words, collapse = "")
}

# `--weights-are distance` is `weights_are = "distance"`.
spell_keyword <- function(name, value) {
  if (is.null(value)) {
    return(paste0("`", name, "`"))
  }
  is_number <- length(value) == 1 && grepl("^[0-9]+$", value)
  paste(name, "=", if (is_number) value else deparse1(value))
}

unknown_keyword <- function(fields) {
  names <- as_keyword(unlist(lapply(fields$parts, `[[`, "flag")))
  fault <- paste0("there is no keyword `", names[1], "`; ")
  if (length(names) > 1 && utils::adist(names[1], names[2]) <= nchar(names[1]) / 3 + 1) {
    return(paste0(fault, "a similar keyword is `", names[2], "`"))
  }
  hint <- paste0("a backbone takes its parameters as in \"NAME:", names[1], "=VALUE\"")
  paste0(fault, "?netspine::keywords lists them, and ", hint)
}

as_keyword <- function(flag) {
  gsub("-", "_", sub("^--", "", flag), fixed = TRUE)
}

# The keywords for some words of a command line, and for the flags that are to be left out.
keywords_of <- function(arguments, without = list()) {
  keywords <- list()
  keywords[as_keyword(unlist(without))] <- FALSE
  # A value that begins with a dash is joined to its flag, so any other word is a value.
  for (word in arguments) {
    if (startsWith(word, "--")) {
      name <- as_keyword(sub("=.*", "", word))
      earlier <- keywords[[name]]
      is_joined <- grepl("=", word, fixed = TRUE)
      keywords[[name]] <- if (is_joined) c(earlier, sub("^[^=]*=", "", word)) else TRUE
    } else {
      keywords[[name]] <- c(earlier, word)
    }
  }
  keywords
}
