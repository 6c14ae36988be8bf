//! The help text, generated from the command table.

use crate::tui::keymap;
use crate::tui::vocabulary::{Command, Keys, PanelId, Place, Scope};

/// The commands that are valid in a panel, under their headings; the panel's own come first.
pub fn groups(panel: PanelId) -> Vec<(&'static str, Vec<&'static Command>)> {
    let mut groups: Vec<(&str, Vec<&Command>)> = Vec::new();
    let (stepping, others): (Vec<_>, Vec<_>) =
        keymap::valid(Place::Sliced(panel)).partition(|command| command.scope == Scope::Slices);
    for command in others.into_iter().chain(stepping) {
        let heading = match command.scope {
            Scope::Panel => panel.0,
            Scope::Workbench(heading) => heading,
            Scope::Slices => "While it is split",
            _ => "General",
        };
        let is_own = |commands: &[&Command]| matches!(commands[0].scope, Scope::Panel);
        match groups
            .iter_mut()
            .find(|(other, commands)| *other == heading && is_own(commands) == is_own(&[command]))
        {
            Some((_, commands)) => commands.push(command),
            None => groups.push((heading, vec![command])),
        }
    }
    groups
}

pub fn text(panel: PanelId, ascii: bool) -> String {
    let mut text = "hjkl work as arrows; PgUp, PgDn, Home and End leap.\n".to_owned();
    for (heading, commands) in groups(panel) {
        text += &format!("\n{heading}\n");
        for command in commands {
            let keys = if command.keys == Keys::None {
                format!(":{}", command.name)
            } else {
                command.keys.label(ascii)
            };
            text += &format!("  {keys:<10} {}\n", command.help);
        }
    }
    text.trim_end().to_owned()
}
