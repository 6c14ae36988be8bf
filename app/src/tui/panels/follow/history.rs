//! The history of one node or tie, above its page.

use super::strip::{self, Strip};
use crate::tui::draw::Pen;
use crate::tui::state::{Focus, Scene};
use netspine_engine::number::counted;
use netspine_engine::{Presence, Track};
use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::Line;

/// `names` are those of a node, or of a tie's ends. Returns the area that is left below, which is
/// all of it unless the network is split.
pub fn draw_history(
    pen: &mut Pen,
    area: Rect,
    focus: &Focus,
    scene: &Scene,
    names: &[String],
) -> Rect {
    let Ok((sliced, track)) = scene.track(focus.selected) else { return area };
    let nodes: Option<Vec<u32>> = names.iter().map(|name| track.node_named(name)).collect();
    let strip =
        |largest| Strip::new(&track, pen.theme, sliced.position, area.width.into(), largest);
    let (summary, strip, cells, key) = match nodes.as_deref() {
        Some(&[node]) => {
            let largest = track.slices().iter().filter_map(|slice| slice.degree(node)).max();
            let strip = strip(largest.unwrap_or(0) as usize);
            let cells = strip.node(node);
            (of_node(&track, node), strip, cells, "Its kept edges in each slice".to_owned())
        }
        Some(&[from, to]) => {
            let strip = strip(0);
            let cells = strip.tie([from, to]);
            (of_tie(&track, [from, to]), strip, cells, strip::key(pen.theme))
        }
        _ => return area,
    };
    let lines =
        [summary, strip.heading().into(), cells.into(), Line::styled(key, pen.theme.faint())];
    let area = pen.lines(area, lines);
    pen.lines(area, [Line::default()])
}

fn of_node(track: &Track, node: u32) -> Line<'static> {
    let trend = track.trends()[node as usize];
    let all = counted(track.followed().count(), "slice");
    let text = format!(
        " is in {} of {all}, and keeps an edge in {}",
        trend.present_count, trend.linked_count
    );
    Line::from(vec![track.display_name(node).to_owned().bold(), text.into()])
}

fn of_tie(track: &Track, ends: [u32; 2]) -> Line<'static> {
    let count = |wanted| track.history(ends).filter(|&presence| presence == wanted).count();
    let (kept, dropped) = (count(Presence::Kept), count(Presence::Dropped));
    let all = counted(track.followed().count(), "slice");
    let text = format!(" is in {} of {all}, and kept in {kept}", kept + dropped);
    Line::from(vec![track.tie_name(ends).bold(), text.into()])
}
