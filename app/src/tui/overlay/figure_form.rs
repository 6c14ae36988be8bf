//! The form that exports a drawing: its file, and how it is to look.

use super::fields::{Field, Fields};
use super::files::expand_home;
use crate::tui::draw::Pen;
use netspine_engine::drawing::Layout;
use netspine_engine::{Basemap, Error, FigureStyle, Result, Study};
use ratatui::layout::Rect;
use std::path::PathBuf;

/// It parts the names of nodes, which often hold commas.
const NAME_SEPARATOR: &str = " | ";

pub struct FigureForm {
    pub fields: Fields,
}

impl FigureForm {
    pub fn new(file: String, style: &FigureStyle, study: &Study) -> Self {
        let text = |value: Option<String>| value.unwrap_or_default();
        let switch = |name, is_off: bool, help| {
            Field::new(name, if is_off { "no" } else { "yes" }.to_owned(), help)
                .among(["yes", "no"])
        };
        let colours = study.colours();
        #[rustfmt::skip]
        let fields = vec![
            Field::new("file", file, "End it in .pdf, .svg or .png."),
            Field::new("width", text(style.width.map(String::from)), "The printed width, for which the text is sized: 85mm is one column, and the default of 180mm is two.")
                .among(["", "85mm", "120mm", "180mm"]),
            Field::new("names", text(style.label_count.map(|it| it.to_string())), "How many nodes are named, as far as their names do not overlap. By default, as many as suit the width.")
                .among(["", "0", "10", "20", "50", "100"]),
            Field::new("name first", style.show.join(NAME_SEPARATOR), "The nodes to name before any others, with | between them. Selected and marked nodes are filled in."),
            Field::new("colour", text(style.colour.clone()), "The labels, the communities of the network or the backbone's own, or a number. By default, the first that tells nodes apart.")
                .among([""].into_iter().chain(colours.iter().map(String::as_str))),
            Field::new("layout", text(style.layout.clone()), "By the backbone's own edges, by the network's, or by the nodes' coordinates. By default, coordinates if there are any, or else own.")
                .among([""].into_iter().chain(Layout::ALL.map(Layout::name))),
            switch("shapes", style.no_shapes, "Whether a clique is drawn as one shape."),
            switch("caption", style.no_caption, "Whether a line under the legend says what is drawn."),
            Field::new("basemap", text(style.basemap.as_ref().map(Basemap::to_string)), "What lies under the nodes' coordinates: land, none, or the name of a GeoJSON file. By default, land under latitudes and longitudes.")
                .among(["", "land", "none"]),
        ];
        Self { fields: Fields::new(fields) }
    }

    /// Whether the entry under the cursor is the name of a file.
    pub fn takes_path(&self) -> bool {
        ["file", "basemap"].contains(&self.fields.all[self.fields.cursor].name.as_str())
    }

    fn value(&self, name: &str) -> Option<&str> {
        let field = self.fields.all.iter().find(|field| field.name == name);
        field.map(|field| field.entry.text().trim()).filter(|text| !text.is_empty())
    }

    pub fn file(&self) -> PathBuf {
        expand_home(self.value("file").unwrap_or_default())
    }

    pub fn style(&self) -> Result<FigureStyle> {
        let is_off = |name: &str| match self.value(name) {
            None | Some("yes") => Ok(false),
            Some("no") => Ok(true),
            Some(other) => Err(Error::Usage(format!("{name} is yes or no, not '{other}'"))),
        };
        let count = |text: &str| {
            text.parse().map_err(|_| Error::Usage(format!("names is a whole number, not '{text}'")))
        };
        let basemap = |text: &str| expand_home(text).to_string_lossy().parse();
        let names =
            self.value("name first").into_iter().flat_map(|all| all.split(NAME_SEPARATOR.trim()));
        let mut style = FigureStyle::default();
        style.width = self.value("width").map(str::parse).transpose()?;
        style.label_count = self.value("names").map(count).transpose()?;
        style.show = names.map(|name| name.trim().to_owned()).collect();
        style.colour = self.value("colour").map(String::from);
        style.layout = self.value("layout").map(String::from);
        style.no_shapes = is_off("shapes")?;
        style.no_caption = is_off("caption")?;
        style.basemap = self.value("basemap").map(basemap).transpose()?;
        Ok(style)
    }

    pub fn draw(&self, pen: &mut Pen, area: Rect, problem: Option<&str>) {
        let words = ["Export the figure", "The workspace keeps these choices."];
        self.fields.draw(pen, area, words, problem);
    }
}
