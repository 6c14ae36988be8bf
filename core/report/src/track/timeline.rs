//! The timeline of ties: a row for each, and a cell for each slice.

use super::sheet::{MARGIN, Sheet, WIDTH, fitted, swatch};
use super::shown_slices;
use crate::font;
use netspine_engine::{Presence, Track};

const MOST_ROWS: usize = 60;
const MOST_COLUMNS: usize = 400;
const ROW: f32 = 15.0;
const SIZE: f32 = 11.0;
const MOST_NAME_WIDTH: f32 = 380.0;

const KEY: [(Presence, &str, &str); 4] = [
    (Presence::Kept, "#17507d", "kept"),
    (Presence::Dropped, "#b9d2e8", "in the data, but dropped"),
    (Presence::Absent, "#fafafa", "not in the data"),
    (Presence::Unknown, "#e8c9a0", "the slice has no backbone"),
];

pub fn svg(track: &Track, chosen_slices: &[usize], chosen_ties: &[u32], choice: &str) -> String {
    let all = (0..track.slices().len()).collect();
    let (shown, omission) = shown_slices(track, chosen_slices, all, MOST_COLUMNS);
    let mut ties =
        if chosen_ties.is_empty() { track.ties_by_persistence() } else { chosen_ties.to_vec() };
    ties.truncate(MOST_ROWS);
    let ends = |tie: u32| track.ties()[tie as usize].ends;
    let names: Vec<String> =
        ties.iter().map(|&tie| fitted(&track.tie_name(ends(tie)), SIZE, MOST_NAME_WIDTH)).collect();
    let left = MARGIN + names.iter().map(|name| font::width(name, SIZE)).fold(0.0, f32::max) + 8.0;
    let spacing = (WIDTH - MARGIN - left) / shown.len() as f32;
    // Narrow cells touch, since gaps would outweigh them.
    let gap = if spacing > 8.0 { 1.5 } else { 0.0 };

    let mut sheet = Sheet { height: MARGIN, ..Sheet::default() };
    let mut seen = vec![Presence::Kept, Presence::Dropped, Presence::Absent];
    for (&tie, name) in ties.iter().zip(&names) {
        let top = sheet.height;
        sheet.text([left - 8.0, top + ROW / 2.0], SIZE, "end", name);
        let cells: Vec<Presence> =
            shown.iter().map(|&at| track.slices()[at].presence(ends(tie))).collect();
        let mut x = left;
        for run in cells.chunk_by(|a, b| a == b && gap == 0.0) {
            let width = spacing * run.len() as f32;
            let fill = KEY.iter().find(|entry| entry.0 == run[0]).map_or("none", |entry| entry.1);
            sheet.rectangle([x, top + 1.0], [width - gap, ROW - 2.0], fill);
            seen.extend((!seen.contains(&run[0])).then_some(run[0]));
            x += width;
        }
        sheet.height += ROW;
    }
    let slices: Vec<String> =
        shown.iter().map(|&at| fitted(&track.slices()[at].name, 12.0, 200.0)).collect();
    sheet.column_names(left + spacing / 2.0, spacing, &slices);
    let entries = KEY.iter().filter(|entry| seen.contains(&entry.0));
    sheet.legend(
        &entries.map(|(_, fill, meaning)| (swatch(fill), meaning.to_string())).collect::<Vec<_>>(),
    );
    let (count, total) = (ties.len(), track.ties().len());
    let rows = match chosen_ties {
        _ if count == total => format!("All {total} edges that are ever kept"),
        [] => {
            format!("Of the {total} edges that are ever kept, the {count} that are kept most often")
        }
        _ if count == chosen_ties.len() => choice.to_owned(),
        _ => format!("The first {count} of {choice}"),
    };
    sheet.caption(&format!("{rows}: {}.{omission}", track.title()));
    sheet.finish()
}
