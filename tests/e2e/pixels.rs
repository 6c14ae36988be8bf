//! Pictures of pixels in the workbench. The tests play the terminal, and answer its questions.

use netspine_tests::{Sandbox, Session};
use std::time::Duration;

const QUESTION: &str = "\x1b[c";
const SIXEL_TERMINAL: &str = "\x1b[?1;0;16S\x1b[6;20;10t\x1b[?62;4c";
const KITTY_TERMINAL: &str = "\x1bP>|kitty(0.26.5)\x1b\\\x1b[?62;c";
const ITERM2_TERMINAL: &str = "\x1bP>|iTerm2 3.5.0\x1b\\\x1b[?62;4c";
const SIXEL_TILE: &str = "\x1bP0;1q";

/// At 80 by 24, the picture is four tiles wide and three high.
const TILES: usize = 12;

fn count(session: &Session, text: &str) -> usize {
    session.bytes.windows(text.len()).filter(|window| *window == text.as_bytes()).count()
}

fn has_braille(session: &Session) -> bool {
    session.screen().contains(|letter| ('\u{2801}'..='\u{28ff}').contains(&letter))
}

struct Terminal {
    session: Session,
    answered: usize,
    acknowledgement: &'static str,
}

impl Terminal {
    /// The Graph view of a network, in a terminal that introduces itself with some answers.
    fn open(sandbox: &Sandbox, network: &str, answers: &'static str) -> Self {
        let mut session = sandbox.workbench(&format!("{network} -b convex"));
        session.until("a question", |it| count(it, QUESTION) == 1).press(answers).press("3");
        Self {
            session,
            answered: 1,
            acknowledgement: &answers[answers.rfind("\x1b[?62").unwrap()..],
        }
    }

    /// Acknowledges what arrives until a condition holds.
    fn until(&mut self, what: &str, holds: impl Fn(&Session) -> bool) -> &mut Session {
        while !holds(&self.session) {
            let answered = self.answered;
            self.session.until(what, |it| holds(it) || count(it, QUESTION) > answered);
            self.answered = count(&self.session, QUESTION);
            self.session.press(&self.acknowledgement.repeat(self.answered - answered));
        }
        &mut self.session
    }
}

#[test]
fn each_protocol_is_found_and_a_key_goes_back_to_braille() {
    let sandbox = Sandbox::default();
    for (answers, tile) in [
        (SIXEL_TERMINAL, SIXEL_TILE),
        (KITTY_TERMINAL, "\x1b_Ga=T"),
        (ITERM2_TERMINAL, "\x1b]1337;File="),
    ] {
        let mut terminal = Terminal::open(&sandbox, "sample:les-miserables", answers);
        let session = terminal.until("a picture", |it| count(it, tile) >= TILES);
        assert!(
            !has_braille(session) && session.screen().contains("size: strength"),
            "{}",
            session.screen()
        );
        session.press("J");
        let session = terminal.until("braille", has_braille);
        let deleted = if answers == KITTY_TERMINAL { TILES } else { 0 };
        assert_eq!(count(session, "\x1b_Ga=d,d=I"), deleted);
        assert_eq!(count(session, "#16;2;"), 0, "this terminal has 16 colours");
    }
}

#[test]
fn a_terminal_that_never_answers_gets_braille_and_loses_no_key() {
    let sandbox = Sandbox::default();
    let mut session = sandbox.workbench("sample:les-miserables -b convex");
    session.press("3").expect("own layout").until("braille", has_braille);
    session.press("J").expect("--graphics names one");
    assert_eq!(session.press("q").finish(), 0);
    assert!(session.is_restored() && count(&session, SIXEL_TILE) == 0);
}

#[test]
fn within_tmux_nothing_is_asked_unless_a_protocol_is_named() {
    let sandbox = Sandbox::default();
    let tmux = [("TERM", "tmux-256color")];
    let mut session = Session::start(&sandbox, "sample:karate", &tmux);
    session.press("3").expect("own layout");
    assert_eq!(count(&session, QUESTION), 0);
    let mut session = Session::start(&sandbox, "sample:karate --graphics kitty", &tmux);
    session.expect("spanning-tree").press("\x1b[?1;2c").expect("within tmux");
    assert_eq!(count(&session, "\x1b_G"), 0);
}

#[test]
fn on_a_link_that_delivers_nothing_few_bytes_wait_and_keys_are_answered() {
    let sandbox = Sandbox::default();
    let mut terminal = Terminal::open(&sandbox, "sample:coauthors", SIXEL_TERMINAL);
    terminal.session.resize(200, 60).until("a tile", |it| count(it, SIXEL_TILE) > 0);
    terminal.session.press("+").expect("zoom 1.4").press("+").expect("zoom 2.0");
    // The picture is ten tiles wide and nine high.
    assert!(count(&terminal.session, SIXEL_TILE) < 90);
    assert!(terminal.session.bytes.len() < 100_000, "{}", terminal.session.bytes.len());
    terminal.until("the rest", |it| count(it, SIXEL_TILE) >= 90);
}

#[test]
fn leaving_deletes_kittys_pictures_and_leaves_no_answer_for_the_shell() {
    let sandbox = Sandbox::default();
    let script = "netspine sample:karate -b convex; echo It ended; read -r line; echo \"the shell read [$line]\"";
    let mut session = Session::in_shell(&sandbox, script);
    session.until("a question", |it| count(it, QUESTION) == 1).press(KITTY_TERMINAL).press("3");
    session.until("a tile", |it| count(it, "\x1b_Ga=T") > 0).press("q");
    // The answers come late, as on a slow link.
    while session.receive(Duration::from_millis(200)).is_ok() {}
    let owed = count(&session, QUESTION) - 1;
    session.press(&"\x1b[?62;c".repeat(owed)).expect("It ended");
    session.press("typed\n").expect("the shell read [typed]");
    assert_eq!(count(&session, "\x1b_Ga=d,d=A"), 1);
}
