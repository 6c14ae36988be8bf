# The functions that show a network.

draw <- function(graph, backbone = NULL, output = NULL, ..., title = NULL) {
  names_figure <- function(name) any(grepl("[.](pdf|svg|png)$", name, ignore.case = TRUE))
  if (names_figure(backbone)) {
    refuse("the second argument is a backbone; write output = ", deparse1(backbone))
  }
  if (!is.null(output) && !names_figure(output)) {
    refuse("a figure's name ends in .pdf, .svg or .png")
  }
  path <- if (is.null(output)) tempfile("figure-", fileext = ".png") else path.expand(output)
  keywords <- list(...)
  is_sliced <- "by" %in% names(keywords) || (is_several(graph) && !is.null(names(graph)))
  keywords$backbone <- if (is.null(backbone) && is_sliced) "network" else backbone
  command <- if (is.null(keywords$backbone)) "convert" else "extract"
  if (is_sliced && !any(c("kept_in", "kept.in") %in% names(keywords))) {
    command <- "track"
  }
  with_handover(graph, keywords, title = title, function(handover) {
    handover$run(command, paste0("--output=", path))
  })
  if (!is.null(output)) {
    return(invisible(output))
  }
  on.exit(unlink(path))
  result("figure", png = readBin(path, "raw", file.size(path)))
}

print.netspine_figure <- function(x, ...) {
  if (requireNamespace("png", quietly = TRUE)) {
    grid::grid.newpage()
    grid::grid.raster(png::readPNG(x$png))
  } else {
    path <- tempfile("figure-", fileext = ".png")
    writeBin(x$png, path)
    message("The figure is in ", path, ". To see figures in R, install the package png.")
  }
  invisible(x)
}

report <- function(graph, backbones = NULL, output, ..., title = NULL) {
  with_handover(graph, list(backbone = backbones, ...), title = title, function(handover) {
    handover$run("report", paste0("--output=", path.expand(output)))
  })
  invisible(output)
}
