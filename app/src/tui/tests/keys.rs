//! The command table, and the reference that is generated from it.

use crate::tui::vocabulary::{Command, Keys, PanelId, Place, Scope};
use crate::tui::{keymap, overlay::groups, panels};
use std::collections::HashSet;

fn panels() -> impl Iterator<Item = PanelId> {
    panels::all().map(|panel| panel.info().id)
}

#[test]
fn within_a_scope_no_key_or_name_is_used_twice() {
    for panel in panels() {
        let (mut keys, mut names) = (HashSet::new(), HashSet::new());
        for command in keymap::valid(Place::Panel(panel)) {
            // A panel may take over one of the workbench's keys.
            let is_own = matches!(command.scope, Scope::Panel);
            for key in command.keys.label(true).split_whitespace() {
                assert!(keys.insert((is_own, key.to_owned())), "{key} in {panel:?}");
            }
            assert!(
                command.name.is_empty() || names.insert(command.name),
                "{} in {panel:?}",
                command.name
            );
            assert!(
                command.keys != Keys::None || !command.name.is_empty(),
                "{} cannot be reached",
                command.help
            );
        }
    }
}

const INTRODUCTION: &str = "# Keys

In the workbench, `?` lists the keys of the view that you are in. `hjkl` work as arrows, and PgUp, PgDn,
Home and End move further. `:` runs a command by its name, as in `:seed 7` or `:export skeleton.graphml`.
A view's own keys take precedence. Keys that only select a backbone or move through rows are not repeated here.
";

/// What the arrows do in most views.
const USUAL: [&str; 2] = ["Select a backbone", "Move through the rows"];

fn keys_of(command: &Command) -> String {
    let name = Some(command.name).filter(|name| !name.is_empty()).map(|name| format!(":{name}"));
    let key = Some(command.keys.label(false)).filter(|key| !key.is_empty());
    format!("`{}`", key.or(name).unwrap())
}

/// After changing the table, run this with `INSTA_UPDATE=always` to rewrite the page.
#[test]
fn the_key_reference_is_the_table() {
    let is_own = |(_, commands): &(&str, Vec<&Command>)| matches!(commands[0].scope, Scope::Panel);
    let item = |command: &Command| format!("- {} {}\n", keys_of(command), command.help);
    let mut page = INTRODUCTION.to_owned();
    for (heading, commands) in groups(panels::first()).into_iter().filter(|group| !is_own(group)) {
        page += &format!("\n## {heading}\n\n");
        page.extend(commands.into_iter().map(item));
    }

    // An item that several views share is listed once, under all of them.
    let mut items: Vec<(String, Vec<&str>)> = Vec::new();
    for (view, commands) in panels().flat_map(groups).filter(is_own) {
        for line in commands.into_iter().filter(|it| !USUAL.contains(&it.help)).map(item) {
            match items.iter_mut().find(|(other, _)| *other == line) {
                Some((_, views)) => views.push(view),
                None => items.push((line, vec![view])),
            }
        }
    }
    let mut listed: Vec<&Vec<&str>> = Vec::new();
    for (_, views) in &items {
        if !listed.contains(&views) {
            listed.push(views);
            page += &format!("\n## In {}\n\n", views.join(", "));
            page.extend(items.iter().filter(|item| item.1 == *views).map(|item| item.0.as_str()));
        }
    }

    crate::reference::check_file("docs/reference/keys.md", &page);
}
