\name{extract}
\alias{extract}
\alias{scores}
\title{Extract a backbone}
\description{
\code{extract} returns the backbone of a network. \code{scores} returns the score by which a
method ranks each edge.
}
\usage{
extract(graph, backbone, ...)
scores(graph, backbone, ...)
}
\arguments{
\item{graph}{A graph, a data frame, a matrix or a path. See \link{netspine-package}.}
\item{backbone}{A name with optional parameters, such as \code{"convex"} or \code{"disparity:alpha=0.2"}.}
\item{\dots}{Any \link{keywords}, such as \code{edges = 500}, \code{convexity = 0.9} or \code{support = 0.9}.}
}
\value{
\code{extract} returns the type that it was given. A graph keeps its attributes and loses the
dropped edges. A data frame of edges keeps the rows that went into the backbone. An adjacency matrix
has zeros in all other cells. With \code{support}, a graph or a data frame also gets each edge's support.

Where the network is built from the data, as with \code{project} or \code{link}, the result is a new
graph, a new adjacency matrix, or a data frame of edges. A path gives a data frame of edges.

\code{scores} returns a data frame of \code{source}, \code{target} and \code{score}.
}
\seealso{\code{\link{compare}}, \code{\link{advise}}, \code{\link{draw}}}
\examples{
if (nzchar(Sys.which("netspine"))) withAutoprint({
  flows <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "a"), weight = c(5, 1, 3))
  extract(flows, "spanning-tree")
  extract(cor(mtcars), "spanning-tree", negative = "absolute")[1:4, 1:4]
  head(scores("sample:les-miserables", "disparity"))
})
}
