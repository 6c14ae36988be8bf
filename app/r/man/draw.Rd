\name{draw}
\alias{draw}
\alias{report}
\title{Draw a backbone, or write a report}
\description{
\code{draw} makes a figure of a backbone or of the network. With \code{by}, the figure follows the
backbone through its slices. With \code{resamples}, doubtful edges are faint.

\code{report} writes one HTML page with a map, the comparison and the methods.
}
\usage{
draw(graph, backbone = NULL, output = NULL, ..., title = NULL)
report(graph, backbones = NULL, output, ..., title = NULL)
}
\arguments{
\item{graph}{A graph, a data frame, a matrix or a path. See \link{netspine-package}.}
\item{backbone, backbones}{Names with optional parameters, such as \code{"convex"}.}
\item{output}{The file to write. That of a figure ends in \file{.pdf}, \file{.svg} or \file{.png}.}
\item{\dots}{Any \link{keywords}, such as \code{width = "85mm"} or \code{label_count = 20}.}
\item{title}{What the caption calls the data.}
}
\value{
The path of the \code{output}, invisibly. Without one, \code{draw} returns a figure that appears on the
graphics device when it is printed. That needs the package \pkg{png}.
}
\seealso{\code{\link{extract}}}
\examples{
if (nzchar(Sys.which("netspine"))) withAutoprint({
  draw("sample:les-miserables", "convex", tempfile(fileext = ".pdf"), width = "85mm")
  report("sample:karate", output = tempfile(fileext = ".html"), no_advice = TRUE)
})
}
