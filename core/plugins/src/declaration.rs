//! A backbone's declaration as it travels from a worker, not yet trusted.

use backbone_api::{Data, Info, Kind, Order, Parameter, abi};
use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Declaration {
    pub name: String,
    pub summary: String,
    pub citation: String,
    pub cut: String,
    pub order: u32,
    pub flags: u32,
    pub parameters: Vec<DeclaredParameter>,
    pub cut_rule: String,
    pub score_meaning: String,
    pub accepts_arcs: bool,
    /// The interpreter, and where it looks for modules. Empty for a library.
    pub environment: String,
    /// Each a [`Data`] as text.
    pub reads: Vec<String>,
    pub needs: Vec<String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct DeclaredParameter {
    pub kind: u32,
    pub name: String,
    pub help: String,
    /// The default, minimum and maximum as bits, since JSON has no infinity.
    pub numbers: [u64; 3],
    pub choices: String,
}

impl Declaration {
    pub fn to_info(&self) -> Result<Info> {
        let build = || {
            let understood = abi::FLAG_NEEDS_ARCS | abi::FLAG_NEEDS_DATA;
            if self.flags & abi::FLAGS_TO_UNDERSTAND & !understood != 0 {
                return Err(Error::Failed(
                    "it asks for something that needs a newer netspine".to_owned(),
                ));
            }
            let mut info = Info::new(&self.name, &self.summary)
                .with_score_meaning(&self.score_meaning)
                .with_citation(&self.citation)
                .with_order(order_from_code(self.order)?);
            if !self.cut.is_empty() {
                info.cut = self.cut.parse()?;
            }
            if !self.cut_rule.is_empty() {
                info = info.with_cut_rule(&self.cut_rule);
            }
            info.ignores_seed = self.has(abi::FLAG_IGNORES_SEED);
            info = self.with_inputs(info)?;
            info.parameters = self
                .parameters
                .iter()
                .map(DeclaredParameter::to_parameter)
                .collect::<Result<_>>()?;
            info.validate()?;
            Ok(info)
        };
        build().map_err(|error: Error| error.about(format!("backbone '{}'", self.name)))
    }

    /// Adds what it accepts and what it requires.
    fn with_inputs(&self, mut info: Info) -> Result<Info> {
        info.needs_whole_weights = self.has(abi::FLAG_NEEDS_WHOLE_WEIGHTS);
        info.needs_weights = self.has(abi::FLAG_NEEDS_WEIGHTS) || info.needs_whole_weights;
        info.accepts_arcs = self.accepts_arcs;
        info.needs_arcs = self.has(abi::FLAG_NEEDS_ARCS);
        if info.needs_arcs && !info.accepts_arcs {
            return Err(Error::Failed("it needs arcs, but has no score_arcs function".to_owned()));
        }
        // What it only reads may be of a later release; it does without that here.
        for data in self.reads.iter().filter_map(|text| text.parse().ok()) {
            info = info.reading(data);
        }
        for text in &self.needs {
            let data = text.parse::<Data>().map_err(|error| {
                Error::Failed(format!("its need {error}; it may need a newer netspine"))
            })?;
            info = info.needing(data);
        }
        // Without the flag, the first release would call it without its data.
        if !info.needs.is_empty() && !self.has(abi::FLAG_NEEDS_DATA) {
            return Err(Error::Failed(
                "it lists needs, so its flags must include NETSPINE_FLAG_NEEDS_DATA".to_owned(),
            ));
        }
        Ok(info)
    }

    fn has(&self, flag: u32) -> bool {
        self.flags & flag != 0
    }
}

impl DeclaredParameter {
    fn to_parameter(&self) -> Result<Parameter> {
        let [default, minimum, maximum] = self.numbers.map(f64::from_bits);
        let kind = match self.kind {
            abi::KIND_FLOAT => Kind::Float(minimum..=maximum),
            abi::KIND_INTEGER => Kind::Integer(minimum as i64..=maximum as i64),
            abi::KIND_FLAG => Kind::Flag,
            abi::KIND_CHOICE => Kind::Choice(self.choices.split(',').map(String::from).collect()),
            kind => {
                return Err(Error::Failed(format!(
                    "parameter '{}' is of the unknown kind {kind}; it may need a newer netspine",
                    self.name
                )));
            }
        };
        Ok(Parameter::new(&self.name, &self.help, kind, default))
    }
}

pub(super) fn order_from_code(code: u32) -> Result<Order> {
    match code {
        abi::ORDER_HIGH => Ok(Order::High),
        abi::ORDER_LOW => Ok(Order::Low),
        _ => Err(Error::Failed(format!("the order {code} is neither high (0) nor low (1)"))),
    }
}
