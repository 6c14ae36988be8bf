\name{track}
\alias{track}
\title{Follow a backbone through time or across groups}
\description{
Splits the data into slices, extracts the backbone of each, and says what lasts and what changes.
}
\usage{
track(graph, backbone = NULL, ...)
}
\arguments{
\item{graph}{A graph, a data frame, a matrix, a path, or a named list with a graph for each slice. See \link{netspine-package}.}
\item{backbone}{A name with optional parameters, such as \code{"convex"} or \code{"disparity:alpha=0.2"}.
  The default is the convex skeleton, and \code{"network"} follows all edges.}
\item{\dots}{Any \link{keywords}, such as \code{by = "year"} and \code{window = 5}.}
}
\value{
A list of the \code{findings} in words, the \code{notes} to read them with, and these data frames:
\item{slices}{The size of each slice, and its overlap with the one before.}
\item{ties}{Each edge that is ever kept, with the slices that it is \code{kept_in} and \code{present_in}.}
\item{communities}{Each community, with its \code{members} in each slice.}
\item{nodes}{Each node's early and late degree in the backbone.}
\item{events}{Where communities begin, end, split and merge.}
\item{table}{The table that \code{table} names, if any. It holds no lists, so \code{write.csv} can save it.}
}
\seealso{\code{\link{draw}}, \code{\link{extract}}}
\examples{
if (nzchar(Sys.which("netspine"))) withAutoprint({
  track("sample:literature", "spanning-tree", link = "keywords", by = "year", window = 10)
})
}
