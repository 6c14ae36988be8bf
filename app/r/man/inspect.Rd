\name{inspect}
\alias{inspect}
\alias{convert}
\title{Build a network from records}
\description{
\code{inspect} says what each column of a table holds, and lists the networks that could be made
of it. \code{convert} builds one. Every other function takes the same keywords, and so builds the
network itself.
}
\usage{
inspect(graph, ...)
convert(graph, ...)
}
\arguments{
\item{graph}{A graph, a data frame, a matrix or a path. See \link{netspine-package}.}
\item{\dots}{Any \link{keywords}, such as \code{link = "keywords"} or \code{similarity = "pearson"}.}
}
\value{
\code{inspect} returns a list of the \code{columns} and the \code{readings}. Each reading has a
\code{description} and the \code{keywords} that give it.

\code{convert} returns a data frame with every edge of the network.
}
\seealso{\code{\link{extract}}}
\examples{
if (nzchar(Sys.which("netspine"))) withAutoprint({
  inspect("sample:literature")
  head(convert(EuStockMarkets, link = "columns", similarity = "pearson", transform = "log-returns"))
})
}
