//! The ways to split the network, as the items of a menu.

use super::item::{Choice, Item};
use crate::options::Splitting;
use crate::tui::state::{Scene, State};
use netspine_engine::{Result, Suggestion, number::counted};
use netspine_formats::DateOrder;

/// Each is spelled as it could be typed.
pub fn items(state: &State, scene: &Scene) -> Result<Vec<Item>> {
    let workspace = &state.workspace;
    let mut items = Vec::new();
    if !workspace.is_split_by_file() {
        items.extend(scene.whole().suggested_splits()?.iter().map(item));
        let files = workspace.input.files().count();
        items.extend((files > 1).then(|| {
            Item::word("file", &format!("{}, one for each file", counted(files, "slice")))
        }));
    }
    if workspace.split.is_some() {
        let detail = if workspace.is_split_by_file() {
            "Only the file in view"
        } else {
            "The whole network again"
        };
        items.push(Item::new("(no slices)".to_owned(), detail, Choice::Text(String::new())));
    }
    Ok(items)
}

fn item(suggestion: &Suggestion) -> Item {
    let mut words = vec![suggestion.split.by.clone()];
    words.extend(
        Splitting::flags(&suggestion.split)
            .into_iter()
            .skip_while(|word| !["--window", "--periods"].contains(&word.as_str())),
    );
    let label = words.join(" ");
    let answer = match suggestion.dates {
        None => label.clone(),
        Some(DateOrder::DayFirst) => format!("{label} --dates day-first"),
        Some(_) => format!("{label} --dates month-first"),
    };
    Item::new(label, &suggestion.detail, Choice::Text(answer))
}
