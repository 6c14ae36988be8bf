\name{communities}
\alias{communities}
\alias{nodes}
\alias{stats}
\alias{convexity}
\title{Measure a network or a backbone}
\description{
These find the communities, the centralities of the nodes, the summary statistics and the convexity.
}
\usage{
communities(graph, backbone = NULL, ...)
nodes(graph, backbone = NULL, ...)
stats(graph, backbone = NULL, ...)
convexity(graph, backbone = NULL, ...)
}
\arguments{
\item{graph}{A graph, a data frame, a matrix or a path. See \link{netspine-package}.}
\item{backbone}{A name with optional parameters, such as \code{"convex"} or \code{"disparity:alpha=0.2"}. Without one, the whole network is measured.}
\item{\dots}{Any \link{keywords}, such as \code{clusters = "leiden"} and \code{resolution = 2}.}
}
\value{
\code{communities} returns a list of their number (\code{communities}), their \code{names}, the
\code{codelength}, the \code{modularity} and the \code{membership}. That is a named vector in the order
of the graph's nodes, and 1 is the largest community. \code{as.data.frame} makes a table of it.

\code{nodes} returns a data frame with each \code{node}, its centralities and its community.

\code{stats} and \code{convexity} return a list of measurements.
}
\seealso{\code{\link{compare}}}
\examples{
if (nzchar(Sys.which("netspine"))) withAutoprint({
  communities("sample:les-miserables", clusters = "leiden")
  head(nodes("sample:karate", "convex"))
  stats("sample:karate")$clustering
  convexity("sample:karate", "convex")$corrected_convexity
})
}
