//! What an action may use and open, beside the state.

use crate::options;
use crate::tui::draw::Theme;
use crate::tui::overlay::Overlay;
use crate::tui::state::Scene;
use crate::tui::vocabulary::Action;
use netspine_engine::{Error, Result};

pub struct Context<'a> {
    /// `None` until a network is open.
    pub scene: Option<&'a Scene>,
    pub overlay: &'a mut Option<Overlay>,
    pub plugins: &'a options::Plugins,
    pub theme: Theme,
    /// An action that was chosen from the palette, to be taken as if its key were pressed.
    pub follow_up: Option<Action>,
}

impl<'a> Context<'a> {
    pub fn scene(&self) -> Result<&'a Scene> {
        self.scene.ok_or(Error::Pending)
    }
}
