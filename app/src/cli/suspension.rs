//! Ctrl-Z, for a command whose plugin workers the terminal's signal does not reach.

use netspine_engine::plugins::suspend_workers;
use rustix::process::{getpgrp, getsid};
use signal_hook::consts::{SIGSTOP, SIGTSTP};
use signal_hook::iterator::Signals;
use std::thread;

/// From now on, Ctrl-Z stops the workers together with this process.
pub fn include_workers() {
    // The signal is only caught once there is a thread to answer it. Without one, it acts as usual.
    let _ = thread::Builder::new().spawn(|| {
        let Ok(mut signals) = Signals::new([SIGTSTP]) else { return };
        for _ in signals.forever() {
            // As SSH's own command there is no shell to continue it, and a stop would be for ever.
            if getsid(None).is_ok_and(|session| session != getpgrp()) {
                let _stopped = suspend_workers();
                let _ = signal_hook::low_level::raise(SIGSTOP);
            }
        }
    });
}
