\name{confidence}
\alias{confidence}
\title{Say how far a backbone would hold}
\description{
Draws the data again many times, and counts how often each edge is kept. Where the data cannot be
drawn again, the size of the backbone is varied instead, with a warning.
}
\usage{
confidence(graph, backbone, ...)
}
\arguments{
\item{graph}{A graph, a data frame, a matrix or a path. See \link{netspine-package}.}
\item{backbone}{A name with optional parameters, such as \code{"convex"} or \code{"disparity:alpha=0.2"}.}
\item{\dots}{Any \link{keywords}, such as \code{resamples = 1000} or \code{vary = "method"}.}
}
\value{
A list of the \code{findings} in words, the \code{notes} to read them with, a \code{method} paragraph
with its \code{references}, what was varied (\code{vary}, \code{unit}, \code{resamples}), and these data frames:
\item{ties}{Each edge that is ever kept: whether the backbone has it (\code{kept}), and its \code{support}.}
\item{nodes}{Each node's \code{rank} by degree, with the range from \code{rank_low} to \code{rank_high}.}
\item{communities}{Each community, with its \code{members} and its \code{stability}.}
\item{table}{The table that \code{table} names, if any. It holds no lists, so \code{write.csv} can save it.}
}
\seealso{\code{\link{draw}}, \code{\link{extract}}}
\examples{
if (nzchar(Sys.which("netspine"))) withAutoprint({
  trust <- confidence("sample:les-miserables", "spanning-tree", resamples = 50)
  head(trust$ties)
})
}
