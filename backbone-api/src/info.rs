//! What a backbone declares about itself.

use crate::{Cut, Data, Error, Order, Parameter, Result};
use crate::{NetworkData, data::find, parameter::validate_name};

/// A backbone's name, documentation, parameters and default cut.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Info {
    /// What users type: lower-case letters, digits, `-` and `_`.
    pub name: String,
    /// One line on what the backbone keeps.
    pub summary: String,
    /// What a score is, to follow "The score is"; may be empty.
    pub score_meaning: String,
    /// The work to cite; may be empty.
    pub citation: String,
    /// The settings that users may change.
    pub parameters: Vec<Parameter>,
    /// Which scores are good, unless a run says otherwise.
    pub order: Order,
    /// The default cut, unless a run says otherwise.
    pub cut: Cut,
    /// The default cut in words, if every run works it out from the graph and so replaces `cut`.
    pub cut_rule: Option<String>,
    /// The host refuses to run the backbone on an unweighted network.
    pub needs_weights: bool,
    /// Exact scores do not depend on the seed, so the host may reuse them across seeds.
    pub ignores_seed: bool,
    /// It implements [`Backbone::score_arcs`](crate::Backbone::score_arcs).
    pub accepts_arcs: bool,
    /// The host refuses to run the backbone on an undirected network.
    pub needs_arcs: bool,
    /// The host refuses to run the backbone if a weight is not a whole number.
    pub needs_whole_weights: bool,
    /// What the host sends beside the graph, if the network has it.
    pub reads: Vec<Data>,
    /// The part of `reads` without which the host refuses to run the backbone.
    pub needs: Vec<Data>,
}

impl Info {
    /// A backbone without parameters that keeps the half of the edges with the highest scores.
    pub fn new(name: &str, summary: &str) -> Self {
        Self {
            name: name.to_owned(),
            summary: summary.to_owned(),
            score_meaning: String::new(),
            citation: String::new(),
            parameters: Vec::new(),
            order: Order::High,
            cut: Cut::Fraction(0.5),
            cut_rule: None,
            needs_weights: false,
            ignores_seed: false,
            accepts_arcs: false,
            needs_arcs: false,
            needs_whole_weights: false,
            reads: Vec::new(),
            needs: Vec::new(),
        }
    }

    /// Says what a score is, such as "the share of neighbours that the ends have in common". Users read
    /// it when they ask why a tie was kept.
    #[must_use]
    pub fn with_score_meaning(mut self, meaning: &str) -> Self {
        meaning.clone_into(&mut self.score_meaning);
        self
    }

    /// Names the work to cite.
    #[must_use]
    pub fn with_citation(mut self, citation: &str) -> Self {
        citation.clone_into(&mut self.citation);
        self
    }

    /// Adds a parameter.
    #[must_use]
    pub fn with_parameter(mut self, parameter: Parameter) -> Self {
        self.parameters.push(parameter);
        self
    }

    /// Says whether high or low scores are good.
    #[must_use]
    pub fn with_order(mut self, order: Order) -> Self {
        self.order = order;
        self
    }

    /// Sets the default cut. One that depends on parameters or on the graph is set with
    /// [`Run::set_cut`](crate::Run::set_cut); declare here the cut for the default parameters.
    #[must_use]
    pub fn with_cut(mut self, cut: Cut) -> Self {
        self.cut = cut;
        self
    }

    /// Describes a default cut that depends on the graph, such as "above the median weight". Every
    /// run must then call [`Run::set_cut`](crate::Run::set_cut).
    #[must_use]
    pub fn with_cut_rule(mut self, rule: &str) -> Self {
        self.cut_rule = Some(rule.to_owned());
        self
    }

    /// The default cut as users should read it.
    pub fn cut_text(&self) -> String {
        self.cut_rule.clone().unwrap_or_else(|| self.cut.to_string())
    }

    /// Declares that the method is defined only for weighted networks.
    #[must_use]
    pub fn needing_weights(mut self) -> Self {
        self.needs_weights = true;
        self
    }

    /// Declares that exact scores are the same for every seed.
    #[must_use]
    pub fn ignoring_seed(mut self) -> Self {
        self.ignores_seed = true;
        self
    }

    /// Declares that the method is defined for directed networks too.
    #[must_use]
    pub fn accepting_arcs(mut self) -> Self {
        self.accepts_arcs = true;
        self
    }

    /// Declares that the method is defined only for directed networks.
    #[must_use]
    pub fn needing_arcs(mut self) -> Self {
        self.needs_arcs = true;
        self.accepting_arcs()
    }

    /// Declares that the method is defined only for weights that are whole numbers. The first
    /// release of netspine does not know this need, so check the weights as well.
    #[must_use]
    pub fn needing_whole_weights(mut self) -> Self {
        self.needs_whole_weights = true;
        self.needing_weights()
    }

    /// Asks for data that the method uses if the network has it.
    #[must_use]
    pub fn reading(mut self, data: Data) -> Self {
        if !self.reads.contains(&data) {
            self.reads.push(data);
        }
        self
    }

    /// Asks for data without which the method does not apply.
    #[must_use]
    pub fn needing(mut self, data: Data) -> Self {
        if !self.needs.contains(&data) {
            self.needs.push(data.clone());
        }
        self.reading(data)
    }

    /// Fails if a name cannot be typed in a backbone spec, or a default is out of range.
    pub fn validate(&self) -> Result<()> {
        validate_name(&self.name)?;
        if ["network", "consensus"].contains(&self.name.as_str()) {
            return Err(Error::new(format!(
                "the name {:?} is one that comparisons use themselves",
                self.name
            )));
        }
        if self.summary.trim().is_empty() || self.summary.contains('\n') {
            return Err(Error::new(format!("{} needs a summary of one line", self.name)));
        }
        for (position, parameter) in self.parameters.iter().enumerate() {
            parameter.validate()?;
            if self.parameters[..position].iter().any(|other| other.name == parameter.name) {
                return Err(Error::new(format!("parameter {} is declared twice", parameter.name)));
            }
        }
        self.cut.validate()
    }
}

impl NetworkData {
    /// The part that a backbone declares, and so all that its scores can depend on.
    #[must_use]
    pub fn declared_by(&self, info: &Info) -> Self {
        let mut part = Self::default();
        for data in &info.reads {
            match data {
                Data::Memberships => part.memberships.clone_from(&self.memberships),
                Data::Signs => part.signed_weights.clone_from(&self.signed_weights),
                Data::Names => part.names.clone_from(&self.names),
                Data::NodeAttribute(name) => {
                    part.node_attributes.extend(find(&self.node_attributes, name).cloned());
                }
                Data::EdgeAttribute(name) => {
                    part.edge_attributes.extend(find(&self.edge_attributes, name).cloned());
                }
                Data::Attributes => {}
            }
        }
        if info.reads.contains(&Data::Attributes) {
            part.node_attributes.clone_from(&self.node_attributes);
            part.edge_attributes.clone_from(&self.edge_attributes);
        }
        part
    }
}
