//! The workbench on poor terminals and slow links.

use filedescriptor::{POLLIN, poll, pollfd};
use netspine_tests::{Sandbox, Session, built};
use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::time::{Duration, Instant};
use std::{fs, thread};

#[test]
fn a_terminal_that_goes_away_without_a_signal_ends_it_and_saves_the_workspace() {
    // While it is busy, the next frame notices. Once it is idle, only the keyboard can.
    close_terminal_after(Duration::ZERO);
    close_terminal_after(Duration::from_secs(2));
}

/// Closes the terminal once the workbench has shown the network, and then been silent for so long.
fn close_terminal_after(silence: Duration) {
    let sandbox = Sandbox::default();
    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    // The shell gets the hang-up, and does not pass it on.
    let mut shell = CommandBuilder::new("bash");
    shell.args(["-c", "trap 'echo bye' HUP; \"$0\" sample:karate; echo $? > status"]);
    shell.arg(built().join("netspine"));
    shell.cwd(sandbox.path(""));
    for (name, value) in sandbox.environment() {
        shell.env(name, value);
    }
    let mut shell = pty.slave.spawn_command(shell).unwrap();
    drop(pty.slave);
    let mut reader = pty.master.try_clone_reader().unwrap();
    let mut screen = vt100::Parser::default();
    let fd = pty.master.as_raw_fd().unwrap();
    let has_output =
        || poll(&mut [pollfd { fd, events: POLLIN, revents: 0 }], Some(silence)).unwrap() > 0;
    while !screen.screen().contents().contains("34 nodes") || has_output() {
        let mut chunk = [0; 1 << 14];
        let length = reader.read(&mut chunk).unwrap();
        assert!(length > 0, "{}", screen.screen().contents());
        screen.process(&chunk[..length]);
    }
    drop((reader, pty.master));
    let started = Instant::now();
    while shell.try_wait().unwrap().is_none() {
        if started.elapsed() > Duration::from_secs(60) {
            let kill = format!("kill -s KILL -- -{}", shell.process_id().unwrap());
            std::process::Command::new("bash").args(["-c", &kill]).status().unwrap();
            panic!("the workbench goes on without a terminal");
        }
        thread::sleep(Duration::from_millis(20));
    }
    assert_eq!(sandbox.read("status"), "129\n");
    sandbox.workbench("--resume").expect("34 nodes");
}

#[test]
fn esc_and_an_arrow_are_never_read_as_a_bracket_and_a_letter() {
    let sandbox = Sandbox::default();
    let mut session = sandbox.workbench("sample:karate");
    session.expect("34 nodes").press("\x1b\x1b[A");
    for piece in ["\x1b", "[", "A"] {
        session.press(piece);
        thread::sleep(Duration::from_millis(60));
    }
    // `A` would add every backbone, and the command would name them.
    let screen = session.press("1y").expect("OSC 52").screen();
    assert!(screen.contains("netspine compare") && !screen.contains("local-degree"), "{screen}");
}

#[test]
fn a_terminal_without_a_size_gets_the_usual_one() {
    let sandbox = Sandbox::default();
    let script = "stty rows 0 cols 0; env -u COLUMNS -u LINES netspine sample:karate; true";
    let mut session = Session::in_shell(&sandbox, script);
    session.expect("34 nodes").expect("q quit").resize(20, 5).expect("Enlarge").press("q").finish();
}

#[test]
fn a_dumb_terminal_is_told_what_is_wrong() {
    let sandbox = Sandbox::default();
    let mut session = Session::start(&sandbox, "sample:karate", &[("TERM", "dumb")]);
    assert_eq!(session.finish(), 1);
    let message = String::from_utf8_lossy(&session.bytes);
    assert!(message.contains("TERM=dumb") && !message.contains("ssh -t"), "{message}");
    sandbox.refuses("sample:karate", 1, "ssh -t");
}

#[test]
fn consoles_with_few_glyphs_get_ascii() {
    let sandbox = Sandbox::default();
    for kind in ["linux", "screen.linux", "vt220"] {
        let mut session = Session::start(&sandbox, "sample:karate", &[("TERM", kind)]);
        session.expect("Next: ").press("3").expect("own layout, 51 edges").press("q").finish();
        assert!(session.bytes.is_ascii(), "{kind}");
    }
}

#[test]
fn only_their_owner_can_read_saved_workspaces() {
    let sandbox = Sandbox::default();
    let folder = sandbox.path("home/state/netspine/resume");
    let mode = |path: &std::path::Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    for count in [1, 2] {
        sandbox.workbench("sample:karate").expect("34 nodes").signal("HUP").finish();
        let files: Vec<_> =
            fs::read_dir(&folder).unwrap().map(|file| mode(&file.unwrap().path())).collect();
        // Each workspace has a bookmark beside it.
        assert_eq!((mode(&folder), files), (0o700, vec![0o600; 2 * count]));
        // As an earlier release left it.
        fs::set_permissions(&folder, fs::Permissions::from_mode(0o755)).unwrap();
    }
}
