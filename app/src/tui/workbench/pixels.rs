//! Whether networks are drawn in pixels: what the terminal offers, and what the user wants.

use crate::options::GraphicsChoice;
use crate::tui::draw::Graphics;
use crate::tui::state::State;
use netspine_engine::{Error, Result};

pub struct Pixels {
    /// Why the terminal shows none, if it does not.
    lack: Option<&'static str>,
    is_wanted: bool,
    /// Whoever named a protocol is told once if it cannot be used.
    owes_reason: bool,
}

impl Pixels {
    pub fn new(choice: GraphicsChoice) -> Self {
        let owes_reason = ![GraphicsChoice::Auto, GraphicsChoice::Braille].contains(&choice);
        Self {
            lack: Some("the terminal has not said that it shows pixels"),
            is_wanted: true,
            owes_reason,
        }
    }

    /// The graphics to draw with.
    pub fn follow(
        &mut self,
        offered: Result<Graphics, &'static str>,
        is_final: bool,
        state: &mut State,
    ) -> Option<Graphics> {
        self.lack = offered.err();
        if is_final
            && std::mem::take(&mut self.owes_reason)
            && let Some(lack) = self.lack
        {
            state.log(lack.to_owned());
            state.complain(&Error::Usage(lack.to_owned()));
        }
        offered.ok().filter(|_| self.is_wanted)
    }

    pub fn toggle(&mut self) -> Result<()> {
        if let Some(lack) = self.lack {
            return Err(Error::Usage(lack.to_owned()));
        }
        self.is_wanted = !self.is_wanted;
        Ok(())
    }
}
