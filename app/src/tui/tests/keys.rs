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

fn section((heading, commands): (&str, Vec<&Command>)) -> String {
    let code = |text: &str| {
        if text.is_empty() { String::new() } else { format!("`{}`", text.replace('|', "\\|")) }
    };
    let row = |command: &Command| {
        format!(
            "| {} | {} | {} |\n",
            code(&command.keys.label(false)),
            code(command.name),
            command.help
        )
    };
    format!(
        "\n## {heading}\n\n| Key | Palette | Does |\n|---|---|---|\n{}",
        commands.into_iter().map(row).collect::<String>()
    )
}

/// After changing the table, run this with `INSTA_UPDATE=always` to rewrite the page.
#[test]
fn the_key_reference_is_the_table() {
    let is_own = |(_, commands): &(&str, Vec<&Command>)| matches!(commands[0].scope, Scope::Panel);
    let mut page = "# Keys\n\n`hjkl` work as arrows, and PgUp, PgDn, Home and End leap. `:` opens the palette, where an answer may \
        follow the\nname, as in `:seed 7` or `:export skeleton.graphml`. A view's own keys, listed last, take precedence.\n".to_owned();
    page.extend(groups(panels::first()).into_iter().filter(|group| !is_own(group)).map(section));
    let own = panels().flat_map(groups).filter(is_own);
    page.extend(own.map(|(title, commands)| section((&format!("In {title}"), commands))));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/keys.md");
    if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always") {
        std::fs::write(path, &page).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap(), page);
}
