//! The report's section on the slices.

use super::{TrackFigure, TrackPicture, shown_slices, track_svg};
use crate::html::{list, table};
use crate::markup::escape;
use netspine_engine::number::counted;
use netspine_engine::{Answered, Result, Study, Track};

/// The drawings behind the slider may have this many nodes and ties together, so that the page opens.
const MOST_MARKS: usize = 150_000;
const MOST_FRAMES: usize = 60;
/// A longer table is folded away.
const MOST_OPEN_ROWS: usize = 30;

pub fn section(study: &Study, track: &Answered<Track>) -> Result<String> {
    let mut html =
        format!("<h2 id=\"slices\">Slices</h2>\n<p>This follows {}.</p>\n", escape(&track.title()));
    for (topic, text) in track.findings() {
        html += &format!("<p><strong>{topic}.</strong> {}</p>\n", escape(&text));
    }
    html += &slider(study, track)?;
    let open = if track.slices().len() <= MOST_OPEN_ROWS { " open" } else { "" };
    let slices = table(&track.rounded_table(), |_, _| false);
    html += &format!("<details{open}><summary>Each slice</summary>\n{slices}</details>\n");
    let notices = track.request().slices.diagnostics().iter().cloned().chain(track.diagnostics());
    let failures = track.slices().iter().filter_map(|slice| slice.error.as_ref());
    let remarks = notices.map(|notice| notice.line()).chain(failures.map(ToString::to_string));
    html += &list("ul", track.caveats().into_iter().chain(remarks));
    for figure in [TrackFigure::Communities, TrackFigure::Ties] {
        html +=
            &format!("<figure>{}</figure>\n", track_svg(study, track, &TrackPicture::of(figure))?);
    }
    Ok(html)
}

/// The line above the map, which is not about the slices.
pub fn signpost(study: &Study, track: &Track) -> String {
    let rest = match track.request().slices.list()[0].file {
        Some(_) => format!("{} alone", study.dataset().title()),
        None => "the whole network, with all slices taken together".to_owned(),
    };
    let link = "<a href=\"#slices\">Slices</a>";
    format!("<p>{link} shows what changes. The rest of this page is about {}.</p>\n", escape(&rest))
}

fn slider(study: &Study, track: &Answered<Track>) -> Result<String> {
    let marks = track.slices().iter().map(|slice| slice.nodes().len() + slice.kept_ties().len());
    let most = (MOST_MARKS / marks.max().unwrap_or(0).max(1)).min(MOST_FRAMES);
    if most < 2 {
        return Ok("<p>The backbones are too large to draw here.</p>\n".to_owned());
    }
    let (shown, omission) = shown_slices(track, &[], (0..track.slices().len()).collect(), most);
    let mut html = "<div class=\"slider\">\n".to_owned();
    for position in shown {
        let picture =
            TrackPicture { slices: vec![position], ..TrackPicture::of(TrackFigure::Backbones) };
        let name = escape(&track.slices()[position].name);
        html += &format!(
            "<figure data-name=\"{name}\">{}</figure>\n",
            track_svg(study, track, &picture)?
        );
    }
    html += "</div>\n";
    Ok(if omission.is_empty() { html } else { html + &format!("<p>{}</p>\n", omission.trim()) })
}

/// How the slices were made and compared, for a methods section.
pub fn track_paragraph(track: &Track) -> String {
    let slices = &track.request().slices;
    let windows = match slices.split().window {
        Some(_) if slices.list()[0].file.is_none() => {
            " The windows start at the least value, and include their start but not their end."
        }
        _ => "",
    };
    let earlier =
        if track.is_ordered() { "one of the slice before" } else { "one of an earlier slice" };
    format!(
        "The data were split {}, into {}.{windows} Each slice was built from its own records, and we \
         followed {} through them. Backbones were compared by the Jaccard index of their edges. A \
         community of a backbone continued {earlier} if their members had a Jaccard \
         index of at least 0.3 (Greene, Doyle and Cunningham 2010).",
        slices.split(),
        counted(slices.list().len(), "slice"),
        track.subject(),
    )
}
