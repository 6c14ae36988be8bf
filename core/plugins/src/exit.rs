//! Why a process ended, in words.

use rustix::process::Signal;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

pub(super) fn cause_of_death(status: Option<ExitStatus>) -> String {
    let Some(signal) = status.and_then(|status| status.signal()) else {
        let code = status.and_then(|status| status.code()).unwrap_or(-1);
        return format!("exited with status {code} before it gave an answer");
    };
    match Signal::from_named_raw(signal) {
        Some(Signal::SEGV) => "crashed with a segmentation fault (SIGSEGV)".to_owned(),
        Some(Signal::ABORT) => "aborted (SIGABRT)".to_owned(),
        Some(Signal::BUS) => "crashed with a bus error (SIGBUS)".to_owned(),
        Some(Signal::ILL) => "crashed on an illegal instruction (SIGILL)".to_owned(),
        Some(Signal::FPE) => "crashed on an arithmetic error (SIGFPE)".to_owned(),
        Some(Signal::KILL) => "was killed (SIGKILL), perhaps for lack of memory".to_owned(),
        _ => format!("was ended by signal {signal}"),
    }
}
