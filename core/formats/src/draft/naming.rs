//! Chooses between ids and labels as the names of nodes.

use super::{Draft, Kind};
use crate::error::Result;
use crate::number::is_digits;
use crate::text::make_unique;
use foldhash::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The attributes that may hold names, the better one first.
pub(crate) const NAME_KEYS: [&str; 2] = ["name", "label"];

/// Whether an id looks made up by a program: `7`, `7.0`, `n7` or yEd's `n2::n0`.
pub(crate) fn is_generated(id: &str) -> bool {
    let id = id.strip_suffix(".0").unwrap_or(id);
    id.split("::").all(|part| is_digits(part.strip_prefix('n').unwrap_or(part)))
}

impl Draft<'_> {
    /// Names nodes by their ids, unless those are made up and there are names or labels.
    pub fn name_by_id_or_label(&mut self) -> Result<()> {
        if self.nodes.ids().iter().all(is_generated) {
            self.name_by(&NAME_KEYS)?;
        }
        for key in NAME_KEYS {
            self.node_columns.remove_if_same(key, self.nodes.ids());
        }
        Ok(())
    }

    /// Names nodes by the first of these attributes that exists. A node without a value keeps its id.
    pub fn name_by(&mut self, keys: &[&str]) -> Result<()> {
        let key = keys.iter().find_map(|key| self.node_columns.find(key)).map(str::to_owned);
        let Some(labels) = key.and_then(|key| self.node_columns.take(&key)) else { return Ok(()) };
        self.nodes.name(labels.by_index().map(|label| label.map(String::from)));
        let ids = self.nodes.ids();
        // Ids that say more than a position are data.
        let counts_from =
            |first: usize| (first..).zip(ids.iter()).all(|(at, id)| id.parse() == Ok(at));
        let positions =
            counts_from(0) || counts_from(1) || ids.iter().all(|id| id.starts_with('n'));
        if !positions
            && !ids.iter().eq(self.nodes.names.iter().flatten())
            && self.node_columns.find("id").is_none()
        {
            for (node, id) in (0..).zip(ids.iter()) {
                self.node_columns.set("id", node, id, Kind::Unknown)?;
            }
        }
        Ok(())
    }

    pub fn note_undeclared_nodes(&mut self) {
        self.notes.count("added", self.nodes.undeclared(), "node", "that only edges mention");
    }
}

/// Keeps nodes with one label apart, and returns how many got a number for it.
pub(crate) fn number_namesakes(names: &mut [String]) -> usize {
    make_unique(names, |name, number| format!("{name} ({number})"))
}

/// Two names that differ only in how accents are encoded, in spaces around them, or as `7` and `7.0` do.
pub(super) fn lookalikes(names: &[String]) -> Option<[&String; 2]> {
    let respelt: HashMap<_, _> =
        names.iter().filter_map(|name| Some((usual_spelling(name)?, name))).collect();
    names.iter().find_map(|name| Some([name, *respelt.get(name)?]))
}

/// The usual way to write a name, if this is another. pandas writes `7.0` in a column with gaps, and R `1e+05`.
fn usual_spelling(name: &str) -> Option<String> {
    if name.trim().len() != name.len() {
        Some(name.trim().into())
    } else if !name.is_ascii() {
        (!is_nfc(name)).then(|| name.nfc().collect())
    } else if name.ends_with(".0") || name.contains("e+") {
        name.parse::<f64>().ok().map(|number| number.to_string())
    } else {
        None
    }
}
