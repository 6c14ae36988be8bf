//! Exports, which are computed and written in the background.

use super::context::Context;
use crate::save;
use crate::tui::overlay::{Confirmation, Overlay};
use crate::tui::panels;
use crate::tui::state::{Focus, Scene, State};
use crate::tui::vocabulary::Product;
use crate::tui::vocabulary::in_workbench_words;
use netspine_builtin::confidence_for;
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::{Error, FigureStyle, Key, Result, Task, TrackTable, number::counted};
use netspine_formats::Format;
use netspine_report::{ReportRequest, requested_image, requested_report};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Checks the name, and asks before a file is overwritten.
pub fn request(
    state: &mut State,
    context: &mut Context,
    product: Product,
    path: &Path,
) -> Result<()> {
    if path.file_name().is_none() || path.is_dir() {
        return Err(Error::Usage("give the name of a file".to_owned()));
    }
    save::check(&state.workspace.input, path)?;
    match product {
        Product::Backbone if panels::follow::is_open(&state.focus) => {
            let is_known = is_gexf(path) || save::table_format(path).is_ok();
            if !is_known {
                let advice = "end the name in .gexf, .csv, .tsv, .xlsx or .json";
                return Err(Error::Usage(advice.to_owned()));
            }
        }
        Product::Backbone | Product::Annotated => drop(save::network_format(path)?),
        Product::Table => drop(save::table_format(path)?),
        Product::Figure => drop(save::picture_format(path)?),
        _ => {}
    }
    if path.exists() {
        *context.overlay =
            Some(Overlay::Confirm(Confirmation::Overwrite(product, path.to_owned())));
        return Ok(());
    }
    start(state, context.scene()?, product, path)
}

/// Like [`request`] for a drawing, whose style the workspace then keeps.
pub fn request_figure(
    state: &mut State,
    context: &mut Context,
    style: FigureStyle,
    path: &Path,
) -> Result<()> {
    // What the network lacks is refused now, while the form can still be mended.
    let study = &context.scene()?.study;
    let mut trial = DrawingRequest::of_subgraph("", study.whole());
    study.apply_style(&style, &mut trial)?;
    state.change(|workspace| workspace.figure = style);
    request(state, context, Product::Figure, path)
}

pub fn start(state: &mut State, scene: &Scene, product: Product, path: &Path) -> Result<()> {
    if product == Product::Workspace {
        let mut workspace = state.workspace.clone();
        workspace.sha256 = Some(scene.whole().dataset().sha256().to_owned());
        workspace.selected = Some(state.focus.selected);
        workspace.slice = scene.sliced.as_ref().map(|sliced| sliced.slice().name.clone());
        workspace.save(path)?;
        state.workspace_file = Some(path.to_owned());
        state.say(format!("saved {}", path.display()));
        return Ok(());
    }
    // An export is an act and no question: a second one to the same file must be done again.
    static EXPORTS: AtomicUsize = AtomicUsize::new(0);
    let task = Task::keyed(
        Key::new("export").with(EXPORTS.fetch_add(1, Relaxed)),
        format!("writing {}", path.display()),
    );
    let study = scene.target.clone();
    let workspace = state.workspace.clone();
    let focus = state.focus.clone();
    let sliced = scene.sliced.clone();
    let path = path.to_owned();
    state.exports.push(Box::new(move || {
        let (workspace, focus, path) = (workspace.clone(), focus.clone(), path.clone());
        let sliced = sliced.clone();
        study.derive(task.clone(), move |study, progress| {
            let sliced = sliced.map(|sliced| sliced.on_engine_of(study));
            let scene = Scene::of(study.clone(), &workspace).in_slices(sliced);
            let outcome = write(&scene, &focus, product, &path, || Ok(progress.check()?))?;
            Ok(format!("wrote {}{outcome}", path.display()))
        })
    }));
    Ok(())
}

/// Returns what to say after the file's name. `is_wanted` fails if the export was cancelled.
fn write(
    scene: &Scene,
    focus: &Focus,
    product: Product,
    path: &Path,
    is_wanted: impl Fn() -> Result<()>,
) -> Result<String> {
    let Scene { study, workspace, variants, .. } = scene;
    let (input, panel) = (&workspace.input, panels::get(focus.panel));
    match product {
        Product::Backbone if panels::follow::is_open(focus) => {
            write_slices(scene, focus, path, is_wanted)
        }
        Product::Backbone | Product::Annotated => {
            let mut extraction = study.extract(&variants[focus.selected])?;
            let confidence = scene.confidence(focus.selected).transpose()?;
            if let Some((confidence, least)) = confidence.as_ref().zip(workspace.least_support) {
                extraction.subgraph = study.supported_ties(confidence, least);
            }
            let mut network = match product {
                Product::Annotated => {
                    study.exported_verdicts(&extraction, confidence.as_deref())?
                }
                _ => study.exported_edges(&extraction.subgraph, confidence.as_deref()),
            };
            let format = save::network_format(path)?;
            if panels::is_drawing(focus) && save::holds_places(format) {
                let places =
                    study.places(&panels::drawing_request(focus, scene, focus.selected + 1)?)?;
                study.add_places(network.to_mut(), &places, format);
            }
            is_wanted()?;
            let notices = save::network(input, path, &network)?;
            Ok(notices
                .iter()
                .fold(format!(": {}", counted(network.edges.len(), "edge")), |said, notice| {
                    format!("{said}; {}", in_workbench_words(&notice.text()))
                }))
        }
        Product::Table => {
            let is_data = save::table_format(path)?.is_exact();
            let table = panel.table(focus, scene, is_data)?;
            is_wanted()?;
            save::table(input, path, &table)
                .map(|()| format!(": {}", counted(table.rows.len(), "row")))
        }
        Product::Figure => {
            let (image, width) = match panel.figure_style(focus, scene) {
                None => (Arc::new(panel.figure(focus, scene)?.into()), None),
                Some(_) => {
                    let mut drawing = panel.drawing(focus, scene)?;
                    study.apply_style(&workspace.figure, &mut drawing)?;
                    (requested_image(study, &drawing)?, workspace.figure.width)
                }
            };
            is_wanted()?;
            let notices = save::picture(input, path, &image, width)?;
            Ok(notices.iter().map(|notice| format!("; {notice}")).collect())
        }
        Product::Report | Product::Workspace => {
            let track = scene.sliced.as_ref().map(|_| scene.track(focus.selected)).transpose()?;
            let whole = scene.whole();
            let checked = |resampling| {
                whole.confidence(&confidence_for(whole, &variants[focus.selected], resampling))
            };
            let request = ReportRequest {
                variants: variants.clone(),
                selected: focus.selected,
                style: workspace.figure.clone(),
                advice: Some(netspine_builtin::advice_for(whole, workspace)),
                track: track.map(|(_, track)| track),
                confidence: workspace.confidence.map(checked).transpose()?,
            };
            let page = requested_report(whole, request)?;
            is_wanted().and_then(|()| save::text(input, path, &page)).map(|()| String::new())
        }
    }
}

fn is_gexf(path: &Path) -> bool {
    Format::from_path(path) == Some(Format::Gexf)
}

/// Writes the backbones of all slices, as a dynamic network or as a long table.
fn write_slices(
    scene: &Scene,
    focus: &Focus,
    path: &Path,
    is_wanted: impl Fn() -> Result<()>,
) -> Result<String> {
    let (sliced, track) = panels::follow::track(focus, scene)?;
    let input = &scene.workspace.input;
    if is_gexf(path) {
        let dynamic = sliced.whole.dynamic_network(&track)?;
        is_wanted()?;
        save::file(input, path, |out| netspine_formats::write_dynamic_gexf(&dynamic, out))?;
    } else {
        let table = track.table(TrackTable::Long);
        is_wanted()?;
        save::table(input, path, &table)?;
    }
    let slices = counted(track.followed().count(), "slice");
    Ok(format!(": {} in {slices}", counted(track.ties().len(), "edge")))
}
