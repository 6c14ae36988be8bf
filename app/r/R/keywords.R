# Generated from the declarations of the flags, by app/src/reference/r.rs.

repeated_keywords <- c(
  "around", "authors", "block", "community", "community_name", "hops", "ignore", "keep", "largest",
  "metrics", "module", "periods", "plugin_dir", "show", "slice", "where", "within"
)

switch_keywords <- c(
  "all", "annotate", "ascii", "connected", "directed", "drop_isolated", "exact", "header", "lcc",
  "merge_names", "multilevel", "no_advice", "no_builtin", "no_cache", "no_caption", "no_shapes",
  "overlap", "peak_convexity", "project", "quick", "removed", "unweighted"
)
