\name{compare}
\alias{compare}
\alias{advise}
\title{Compare backbones, and choose one}
\description{
\code{compare} measures backbones beside their network. \code{advise} cuts every method that
applies to one size, and recommends the one that best keeps what you ask for.
}
\usage{
compare(graph, backbones = NULL, ...)
advise(graph, backbones = NULL, ...)
}
\arguments{
\item{graph}{A graph, a data frame, a matrix or a path. See \link{netspine-package}.}
\item{backbones}{Names with optional parameters. By default, \code{compare} takes the spanning tree,
  the convex skeleton, betweenness and salience.}
\item{\dots}{Any \link{keywords}, such as \code{edges = 100} or, for advice, \code{keep = "communities"}.}
}
\value{
\code{compare} returns a data frame with a row for the network and for each backbone. An estimate has
its error in a column that ends in \code{_std_error}. With \code{overlap = TRUE}, it returns a matrix.

\code{advise} returns a list of the recommended \code{backbone}, as \code{\link{extract}} takes it, the
\code{reason}, a \code{method} paragraph, the number of \code{edges}, the \code{table} of all methods,
and \code{notes}.
}
\seealso{\code{\link{extract}}}
\examples{
if (nzchar(Sys.which("netspine"))) withAutoprint({
  compare("sample:les-miserables")[c("name", "edges", "corrected_convexity", "ami")]
  advise("sample:les-miserables", edges = 100, keep = "communities")$backbone
})
}
