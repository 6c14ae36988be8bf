% Generated from the declarations of the flags, by app/src/reference/r.rs.
\name{keywords}
\alias{keywords}
\title{The keywords of every function}
\description{
Each flag of the \command{netspine} command is a keyword. For example, \code{--min-count 5} is
\code{min_count = 5}, and \code{--lcc} is \code{lcc = TRUE}. A vector repeats a flag, as in
\code{where = c("year>=2020", "degree>=2")}.
}
\section{Reading}{
\describe{
\item{\code{link}}{What becomes the nodes: a field of a literature export, or a table's columns or rows. One of \code{"authors"}, \code{"keywords"}, \code{"countries"}, \code{"institutions"}, \code{"references"}, \code{"papers"}, \code{"columns"}, \code{"rows"}.}
\item{\code{similarity}}{How to weight the edge between two items of the records. Default: count. One of \code{"count"}, \code{"cosine"}, \code{"jaccard"}, \code{"association"}, \code{"tf-idf"}, \code{"proximity"}, \code{"pearson"}, \code{"spearman"}, \code{"kendall"}, \code{"partial"}.}
\item{\code{transform}}{What is done to each series before it is correlated. One of \code{"log-returns"}, \code{"differences"}.}
\item{\code{ignore}}{A column to leave out. It may be a vector.}
\item{\code{min_count}}{min_count=N: Leave out the items that occur in fewer than N records.}
\item{\code{thesaurus}}{Rename, merge or drop items by a file with the columns 'label' and 'replace by'. It may be a data frame or a named vector.}
\item{\code{lcc}}{Keep only the largest connected component. \code{TRUE} or \code{FALSE}.}
\item{\code{drop_isolated}}{Leave out the nodes without edges. \code{TRUE} or \code{FALSE}.}
\item{\code{directed}}{Keep direction: each row is an arc from its first node to its second. \code{TRUE} or \code{FALSE}.}
\item{\code{unweighted}}{Make every method ignore the weights, but keep them in the output. \code{TRUE} or \code{FALSE}.}
\item{\code{weights_are}}{Whether a large weight means a strong link or a long distance. Default: strength. One of \code{"strength"}, \code{"distance"}.}
\item{\code{negative}}{What becomes of negative weights; 'square' squares all, and 'shift' makes each (1 + r)/2. One of \code{"drop"}, \code{"absolute"}, \code{"square"}, \code{"shift"}.}
\item{\code{missing}}{What becomes of rows that lack their weight or a node. Default: they are refused. One of \code{"skip"}.}
\item{\code{dates}}{How to read a date such as 3/4/2020, if no other date shows which number is the day. One of \code{"day-first"}, \code{"month-first"}.}
\item{\code{labels}}{Known groups of nodes: a node attribute, a CSV file or a .clu file. It may be a data frame or a named vector.}
\item{\code{nodes}}{A table of node attributes. It may be a data frame or a named vector.}
\item{\code{names}}{The node attribute to show and search nodes by. Default: label or name, where ids are numbers.}
\item{\code{merge_names}}{Join names that differ only in case, dots, spacing or accents. \code{TRUE} or \code{FALSE}.}
\item{\code{sheet}}{The sheet of a workbook, or the member of an archive.}
\item{\code{project}}{Turn an author-paper table or a two-mode network into coauthorships. \code{TRUE} or \code{FALSE}.}
\item{\code{counting}}{Whether a paper of k authors adds 1 or 1/(k - 1) to each of its edges. Default: full. One of \code{"full"}, \code{"fractional"}.}
\item{\code{max_authors}}{Skip papers with more authors. Default: 500 for literature exports.}
\item{\code{authors}}{The column that lists each paper's authors. It may be a vector.}
\item{\code{list_separator}}{What divides the authors in a field.}
\item{\code{format}}{The input's format, if it is not detected.}
\item{\code{source}}{The column of each edge's first node, by name or number.}
\item{\code{target}}{The column of each edge's second node.}
\item{\code{weight}}{The column or attribute of weights.}
\item{\code{merge}}{How to merge the weights of a repeated pair: sum, mean, min, max or first. Default: sum, or min for distances.}
\item{\code{header}}{Whether a table's first row is a header. \code{TRUE} or \code{FALSE}.}
\item{\code{delimiter}}{The character between a table's cells, or 'tab' or 'space'.}
\item{\code{decimal}}{The decimal mark. One of \code{"point"}, \code{"comma"}.}
\item{\code{encoding}}{The text encoding, such as windows-1250.}
}
}
\section{Narrowing}{
\describe{
\item{\code{where}}{Only the nodes, edges or papers that pass, as in 'year>=2020'; also = != < <= > and ~ (contains). It may be a vector.}
\item{\code{largest}}{largest=N: Only the N largest components. It may be a vector.}
\item{\code{community}}{Only this community, numbered as by 'communities'. It may be a vector.}
\item{\code{module}}{Only this module, such as 2.1, numbered as by 'communities multilevel'. It may be a vector.}
\item{\code{block}}{Only this block, numbered as by 'blocks'. It may be a vector.}
\item{\code{around}}{Only this node and its neighbours. It may be a vector.}
\item{\code{hops}}{How many steps around reaches. Default: 1. It may be a vector.}
\item{\code{within}}{Take this backbone as the network, such as disparity:alpha=0.2. It may be a vector.}
}
}
\section{Communities}{
\describe{
\item{\code{clusters}}{Find communities by the map equation, or by modularity with the Leiden algorithm. Default: map-equation. One of \code{"map-equation"}, \code{"leiden"}.}
\item{\code{resolution}}{With leiden: a higher resolution gives more and smaller communities. Default: 1.}
\item{\code{community_name}}{Give this name to the community that holds NODE. It may be a named vector.}
}
}
\section{Accuracy}{
\describe{
\item{\code{seed}}{Decides every random choice. Default: 1.}
\item{\code{runs}}{Expansion runs for each convexity; unless this is given, a very large network gets fewer. Default: 100.}
\item{\code{trials}}{Optimiser trials for each set of communities; on a large network, fewer are combined. Default: 10.}
\item{\code{exact}}{Never sample sources or save runs, however large the network. \code{TRUE} or \code{FALSE}.}
\item{\code{repeats}}{Average over this many consecutive seeds. For \code{compare}, \code{report}.}
}
}
\section{Machine}{
\describe{
\item{\code{threads}}{The number of threads to use, or 0 for all cores; results do not depend on it. Default: the cores, up to 8.}
\item{\code{memory}}{The memory for distance tables, and as much again for the threads, such as 512MB or 4GiB; a bare number is in MB. Default: 1GiB.}
\item{\code{no_cache}}{Neither read nor write the cache. \code{TRUE} or \code{FALSE}.}
}
}
\section{Plugins}{
\describe{
\item{\code{plugin_dir}}{Load the libraries and *.backbone.py files in this folder. It may be a vector.}
\item{\code{no_builtin}}{Leave out the built-in backbones. \code{TRUE} or \code{FALSE}.}
\item{\code{plugin_timeout}}{Stop a plugin after this long without progress. Default: 10, plus 1 for each 1000 edges.}
}
}
\section{Of single functions}{
\describe{
\item{\code{annotate}}{Write every edge, with its score and verdict. \code{TRUE} or \code{FALSE}. For \code{extract}.}
\item{\code{removed}}{Write the edges that the backbone drops instead. \code{TRUE} or \code{FALSE}. For \code{extract}, \code{draw}.}
\item{\code{metrics}}{Compute only these, by their JSON names. It may be a vector. For \code{compare}, \code{stats}.}
\item{\code{quick}}{Estimate the table of a large network in seconds. \code{TRUE} or \code{FALSE}. For \code{compare}.}
\item{\code{overlap}}{Show how the backbones overlap instead. \code{TRUE} or \code{FALSE}. For \code{compare}.}
\item{\code{trade_off}}{Show a goal against size instead. For \code{compare}.}
\item{\code{keep}}{The goals that matter, such as weight,hubs. It may be a vector. For \code{advise}.}
\item{\code{edges}}{edges=N: Cut every method to N edges. For \code{advise}.}
\item{\code{fraction}}{fraction=F: Cut every method to the fraction F of the edges. For \code{advise}.}
\item{\code{all}}{List every method, not only the best five. \code{TRUE} or \code{FALSE}. For \code{advise}.}
\item{\code{multilevel}}{Find communities within communities. \code{TRUE} or \code{FALSE}. For \code{communities}.}
\item{\code{metrics}}{Also measure these in each slice, by their JSON names. It may be a vector. For \code{track}.}
\item{\code{table}}{The table to write, such as ties, nodes or events. One of \code{"slices"}, \code{"ties"}, \code{"long"}, \code{"nodes"}, \code{"members"}, \code{"communities"}, \code{"events"}. For \code{track}.}
\item{\code{table}}{Write this table in full: ties, nodes or communities. One of \code{"ties"}, \code{"nodes"}, \code{"communities"}. For \code{confidence}.}
\item{\code{keep}}{The goals of the advice, such as weight,hubs. It may be a vector. For \code{report}.}
\item{\code{no_advice}}{Leave out the advice, which takes the longest. \code{TRUE} or \code{FALSE}. For \code{report}.}
\item{\code{figure}}{Which figure to draw. One of \code{"backbones"}, \code{"communities"}, \code{"ties"}. For \code{draw}.}
}
}
\section{Slices}{
\describe{
\item{\code{kept_in}}{kept_in=N: Write the edges that at least N slices keep: a number, a share such as 50\%, or 'all'. For \code{extract}, \code{draw}.}
\item{\code{by}}{Split by a column's name or number, or by 'file'. For \code{extract}, \code{track}, \code{report}, \code{draw}.}
\item{\code{window}}{Slices of this length, such as 5, 1y, 3m, 2w, 1d, 6h, 10min or 30s. For \code{extract}, \code{track}, \code{report}, \code{draw}.}
\item{\code{step}}{Start a window this often. Default: its length. For \code{extract}, \code{track}, \code{report}, \code{draw}.}
\item{\code{periods}}{Slices such as 2000-2009,late=2010.., or the calendar's years, quarters, months, weeks or days. It may be a vector. For \code{extract}, \code{track}, \code{report}, \code{draw}.}
}
}
\section{Confidence}{
\describe{
\item{\code{support}}{Write the edges that have at least this support, such as 0.9. For \code{extract}, \code{draw}.}
\item{\code{vary}}{Measure each edge's support by varying the data, the size or the method. One of \code{"data"}, \code{"size"}, \code{"method"}. For \code{extract}, \code{confidence}, \code{report}, \code{draw}.}
\item{\code{resamples}}{resamples=N: Measure each edge's support in N resamples of the data. Default: 200. For \code{extract}, \code{confidence}, \code{report}, \code{draw}.}
\item{\code{resample_block}}{resample_block=N: Draw the rows of series in blocks of N, where neighbouring rows depend on each other. For \code{extract}, \code{confidence}, \code{report}, \code{draw}.}
}
}
\section{Backbones}{
\describe{
\item{\code{consensus}}{consensus=K: Take the edges that at least K of several backbones keep. For \code{extract}, \code{stats}, \code{convexity}, \code{communities}, \code{nodes}, \code{track}, \code{confidence}, \code{draw}.}
\item{\code{all}}{Use every backbone that applies to the network. \code{TRUE} or \code{FALSE}. For \code{compare}, \code{report}.}
\item{\code{consensus}}{consensus=K: Add the backbone of the edges that at least K of the others keep. For \code{compare}, \code{report}.}
}
}
\section{Cut}{
\describe{
\item{\code{edges}}{edges=N: Keep the best N edges. For \code{extract}, \code{compare}, \code{stats}, \code{convexity}, \code{communities}, \code{nodes}, \code{track}, \code{confidence}, \code{report}, \code{draw}.}
\item{\code{fraction}}{fraction=F: Keep the best fraction F of the edges. For \code{extract}, \code{compare}, \code{stats}, \code{convexity}, \code{communities}, \code{nodes}, \code{track}, \code{confidence}, \code{report}, \code{draw}.}
\item{\code{threshold}}{threshold=T: Keep the edges that score strictly better than T. For \code{extract}, \code{compare}, \code{stats}, \code{convexity}, \code{communities}, \code{nodes}, \code{track}, \code{confidence}, \code{report}, \code{draw}.}
\item{\code{convexity}}{convexity=X: Keep as many edges as possible at a corrected convexity of X. For \code{extract}, \code{compare}, \code{stats}, \code{convexity}, \code{communities}, \code{nodes}, \code{track}, \code{confidence}, \code{report}, \code{draw}.}
\item{\code{peak_convexity}}{Cut where the corrected convexity peaks. \code{TRUE} or \code{FALSE}. For \code{extract}, \code{compare}, \code{stats}, \code{convexity}, \code{communities}, \code{nodes}, \code{track}, \code{confidence}, \code{report}, \code{draw}.}
\item{\code{match}}{Keep as many edges as this backbone does by default. For \code{extract}, \code{compare}, \code{stats}, \code{convexity}, \code{communities}, \code{nodes}, \code{track}, \code{confidence}, \code{report}, \code{draw}.}
\item{\code{connected}}{Keep every component connected, if possible at the same size. \code{TRUE} or \code{FALSE}. For \code{extract}, \code{compare}, \code{stats}, \code{convexity}, \code{communities}, \code{nodes}, \code{track}, \code{confidence}, \code{report}, \code{draw}.}
}
}
\section{Drawing}{
\describe{
\item{\code{layout}}{Place the nodes by the backbone's own edges, by the network's, or by their coordinates; a network file gets the places as x and y. Default: coordinates if there are any, or else own. One of \code{"own"}, \code{"network"}, \code{"coordinates"}. For \code{report}, \code{draw}.}
\item{\code{colour}}{Colour the nodes by 'labels', by the communities of the 'network' or the backbone's 'own', or by a number such as mean_year. For \code{report}, \code{draw}.}
\item{\code{basemap}}{What lies under the nodes' coordinates: land, none or FILE.geojson. Default: land, under latitudes and longitudes. For \code{report}, \code{draw}.}
\item{\code{width}}{The printed width of the figure, such as 85mm or 3.5in. For \code{draw}.}
\item{\code{label_count}}{label_count=N: Name up to N nodes, without overlapping names. For \code{draw}.}
\item{\code{show}}{Name this node before any others. It may be a vector. For \code{draw}.}
\item{\code{no_shapes}}{Draw each clique as its edges, not as a shape. \code{TRUE} or \code{FALSE}. For \code{draw}.}
\item{\code{no_caption}}{Leave out the caption, and keep the legend. \code{TRUE} or \code{FALSE}. For \code{draw}.}
\item{\code{against}}{Show the differences from this other backbone, or from 'network'. For \code{draw}.}
\item{\code{slice}}{Draw only this slice. It may be a vector. For \code{draw}.}
}
}
