\name{netspine-package}
\alias{netspine-package}
\alias{netspine}
\docType{package}
\title{Network backbones, from records to a figure}
\description{
A backbone is the part of a network that is left after its less important edges are removed.
A study with netspine has five steps.
\describe{
\item{Build}{\code{\link{inspect}} lists the networks in a table, and \code{\link{convert}} builds one.}
\item{Choose}{\code{\link{compare}} and \code{\link{advise}} weigh backbones, and \code{\link{extract}} returns one.}
\item{Follow}{\code{\link{track}} follows a backbone through time or across groups.}
\item{Trust}{\code{\link{confidence}} says how far it would hold with other data.}
\item{Show}{\code{\link{draw}} makes a figure, and \code{\link{report}} a page.}
}
All functions take the same \link{keywords}. One seed gives the same result here, in Python and on the command line.
}
\section{Graphs}{
\describe{
\item{An igraph or tidygraph graph}{Its nodes, edges and attributes. It is directed if the graph is.
  \code{weight = "flow"} names the weights, and \code{weight = NA} ignores them. With
  \code{project = TRUE}, the nodes whose \code{type} is \code{FALSE} are linked.}
\item{A data frame}{It is read as its CSV file would be: as edges, as the papers of a literature
  export or of bibliometrix, or with \code{link} as records. \code{source} and \code{target} name
  the columns of the ends.}
\item{A matrix, dense or sparse}{Each cell off the diagonal that is neither zero nor \code{NA} is an
  edge. It is directed unless it is symmetric. With \code{project = TRUE}, the rows that share a
  column are linked. With \code{link = "columns"}, the columns are linked by a \code{similarity}.}
\item{Paths}{Any file that the command reads, or a sample such as \code{"sample:karate"}.}
\item{A named list of graphs}{Each is a slice, for \code{\link{track}}.}
}
}
\section{Conditions}{
Errors have the class \code{netspine_error}, warnings \code{netspine_warning}, and routine notices
\code{netspine_message}. Each also has a class for its \code{code}, such as
\code{netspine_missing_weight}. Its \code{remedies} are a list of keywords to try, such as
\code{list(missing = "skip")}. An interrupt stops the work.
}
\section{The command}{
The package runs the \command{netspine} command, which it looks for on the path, in
\file{~/.cargo/bin} and in \file{~/.local/bin}. \code{options(netspine.command = PATH)} names another
place. To get the command, run \samp{cargo install --locked --path app} or \samp{pip install .} in a
checkout of netspine. \samp{netspine list} describes the backbones.
}
\references{
L. Šubelj, Convex skeletons of complex networks. \emph{J. R. Soc. Interface} 15, 20180422 (2018).
}
\encoding{UTF-8}
