//! The user's choices for a figure, as a request.

use super::{DrawingRequest, Geometry, Places};
use crate::Study;
use netspine_choices::{Basemap, FigureStyle};
use netspine_messages::{Code, Error, Flag, Result, text};
use std::sync::Arc;

impl Study {
    /// Gives a request the choices of a style. It fails if one of them names what the network lacks.
    pub fn apply_style(&self, style: &FigureStyle, request: &mut DrawingRequest) -> Result<()> {
        request.layout = style.layout.as_deref().map(str::parse).transpose()?;
        request.colour = style.colour.as_deref().map(|name| self.colour_named(name)).transpose()?;
        request.named.clear();
        for name in &style.show {
            let node = self.dataset().find_node(name);
            request.named.push(node.map_err(|error| error.about_text(Flag("show")))?);
        }
        request.style = style.clone();
        Ok(())
    }

    /// What lies under a drawing with these places. Latitudes and longitudes usually get the land.
    pub fn basemap(
        &self,
        request: &DrawingRequest,
        places: &Places,
    ) -> Result<Option<Arc<Geometry>>> {
        let is_of_earth = places.chart.as_ref().map(|chart| chart.is_of_earth());
        let lack = match (&request.style.basemap, is_of_earth) {
            (None, Some(true)) => return self.geometry(&Basemap::Land),
            (None | Some(Basemap::None), _) => return Ok(None),
            (Some(Basemap::Land), Some(false)) => "have a latitude and a longitude, not x and y",
            (Some(_), None) => "are placed by their coordinates",
            (Some(basemap), Some(is_of_earth)) => match self.geometry(basemap)? {
                Some(geometry) if is_of_earth && !geometry.is_in_degrees() => {
                    return Err(Error::Failed(format!(
                        "the coordinates of {basemap} are not longitudes and latitudes, as the \
                         nodes' are; save it in WGS 84 (EPSG:4326)"
                    )));
                }
                geometry => return Ok(geometry),
            },
        };
        Err(Error::new(Code::UnmetNeed, text!("{} needs nodes that {lack}", Flag("basemap"))))
    }
}
