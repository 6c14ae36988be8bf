use backbone_api::{Backbone, Cut, Graph, Info, Parameter, Result, Run};

struct Method;

impl Backbone for Method {
    fn info(&self) -> Info {
        let help = "How much an edge's weight counts; 0 ignores it";
        Info::new("my-backbone", "Edges between nodes that share many neighbours")
            .with_parameter(Parameter::float("power", help, 0.0, 0.0..=2.0))
            .with_cut(Cut::Fraction(0.5))
    }

    /// One score an edge; the highest are kept.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let power = run.params().float("power");
        let mut scores = Vec::new();
        for (edge, &[u, v]) in graph.edges().iter().enumerate() {
            run.progress().report(edge, graph.edge_count())?;
            let shared = graph.common_neighbours(u, v).count();
            let either = graph.degree(u) + graph.degree(v) - shared;
            scores.push(shared as f64 / either as f64 * graph.weight(edge).powf(power));
        }
        Ok(scores)
    }
}

backbone_api::export!(Method);

#[cfg(test)]
mod tests;
