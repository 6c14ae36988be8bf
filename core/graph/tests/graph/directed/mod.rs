//! Directed graphs and hierarchies, against naive twins, closed forms and reference values.

mod digraphs;
mod exact;
mod map_equation;
mod naive;
mod samples;
mod sampling;
