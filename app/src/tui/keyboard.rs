//! Turns the terminal's bytes into keys, however a slow link splits or joins them.
//!
//! The Esc key is also the first byte of every arrow, so only what follows, and when, tells them
//! apart. crossterm decides at the end of each read, which leaves the `[` and `A` of an arrow to
//! act as commands.

use super::reports;
use super::vocabulary::{Event, Report};
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use std::time::Duration;

const ESCAPE: u8 = 0x1b;
const NAME_START: &[u8] = b"P>|";
const PASTE_START: &[u8] = b"[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

/// How long a lone Esc waits before it counts as the key.
const ESCAPE_WAIT: Duration = Duration::from_millis(40);

/// How long the rest of a sequence may take, even once its first byte has counted as Esc.
const SEQUENCE_WAIT: Duration = Duration::from_millis(700);

/// No key or report has a longer sequence.
const LONGEST_SEQUENCE: usize = 128;

#[derive(Default)]
enum State {
    #[default]
    Idle,
    /// Within a character of several bytes.
    Character {
        bytes: Vec<u8>,
        modifiers: KeyModifiers,
    },
    /// After an escape byte, which may have been `reported` as Esc already.
    Sequence {
        tail: Vec<u8>,
        reported: bool,
    },
    Paste(Vec<u8>),
}

/// What the bytes after an escape byte amount to.
enum Tail {
    Unfinished,
    Key(KeyEvent),
    Report(Report),
    PasteStart,
    /// A key or a report that the workbench has no use for.
    Ignored,
    /// No sequence: these were typed after Esc.
    Typed,
}

#[derive(Default)]
pub struct Keyboard {
    state: State,
    events: Vec<Event>,
}

impl Keyboard {
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    /// After how long a silence [`Self::give_up_waiting`] is due.
    pub fn patience(&self) -> Option<Duration> {
        match &self.state {
            State::Sequence { tail, reported: false } if tail.is_empty() => Some(ESCAPE_WAIT),
            State::Sequence { tail, .. } if !is_from_terminal(tail) => Some(SEQUENCE_WAIT),
            // A name that never ended would take every key for a part of it.
            State::Sequence { tail, .. } if tail.starts_with(NAME_START) => Some(SEQUENCE_WAIT),
            _ => None,
        }
    }

    pub fn give_up_waiting(&mut self) {
        match std::mem::take(&mut self.state) {
            State::Sequence { tail, reported: false } if tail.is_empty() => {
                self.events.push(Event::Key(KeyCode::Esc.into()));
                self.state = State::Sequence { tail, reported: true };
            }
            State::Sequence { tail, .. } if tail.starts_with(NAME_START) => {}
            State::Sequence { tail, reported } => self.take_as_typed(&tail, reported),
            other => self.state = other,
        }
    }

    pub fn receive(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            match std::mem::take(&mut self.state) {
                State::Idle => self.begin(byte, KeyModifiers::NONE),
                State::Character { mut bytes, modifiers } if is_continuation(byte) => {
                    bytes.push(byte);
                    self.continue_character(bytes, modifiers);
                }
                State::Character { .. } => self.begin(byte, KeyModifiers::NONE),
                State::Sequence { tail, reported } => self.continue_sequence(tail, byte, reported),
                State::Paste(mut text) => {
                    text.push(byte);
                    match text.strip_suffix(PASTE_END) {
                        Some(text) => {
                            self.events.push(Event::Paste(String::from_utf8_lossy(text).into()))
                        }
                        None => self.state = State::Paste(text),
                    }
                }
            }
        }
    }

    fn begin(&mut self, byte: u8, modifiers: KeyModifiers) {
        let control = |letter: u8| {
            KeyEvent::new(KeyCode::Char(letter.into()), modifiers | KeyModifiers::CONTROL)
        };
        let key = match byte {
            ESCAPE => {
                self.state = State::Sequence { tail: Vec::new(), reported: false };
                return;
            }
            b'\r' => KeyEvent::new(KeyCode::Enter, modifiers),
            b'\t' => KeyEvent::new(KeyCode::Tab, modifiers),
            0x7f => KeyEvent::new(KeyCode::Backspace, modifiers),
            // Ctrl clears the two upper bits of a letter.
            ..0x20 => control((byte | 0x40).to_ascii_lowercase()),
            _ => return self.continue_character(vec![byte], modifiers),
        };
        self.events.push(Event::Key(key));
    }

    fn continue_character(&mut self, bytes: Vec<u8>, modifiers: KeyModifiers) {
        match str::from_utf8(&bytes) {
            Ok(text) => {
                let key = |letter| Event::Key(KeyEvent::new(KeyCode::Char(letter), modifiers));
                self.events.extend(text.chars().map(key));
            }
            Err(error) if error.error_len().is_none() => {
                self.state = State::Character { bytes, modifiers }
            }
            Err(_) => {}
        }
    }

    fn continue_sequence(&mut self, mut tail: Vec<u8>, byte: u8, reported: bool) {
        if tail.is_empty() && !reported && !matches!(byte, b'[' | b'O' | b'P' | ESCAPE) {
            return self.begin(byte, KeyModifiers::ALT);
        }
        tail.push(byte);
        match classify(&tail) {
            Tail::Unfinished => self.state = State::Sequence { tail, reported },
            Tail::Key(key) => self.events.push(Event::Key(key)),
            Tail::Report(report) => self.events.push(Event::Report(report)),
            Tail::PasteStart => self.state = State::Paste(Vec::new()),
            Tail::Ignored => {}
            // A control byte has cut a sequence short, and is a key of its own.
            Tail::Typed if is_from_terminal(&tail) => self.receive(&[byte]),
            Tail::Typed => self.take_as_typed(&tail, reported),
        }
    }

    fn take_as_typed(&mut self, tail: &[u8], reported: bool) {
        if !reported {
            self.events.push(Event::Key(KeyCode::Esc.into()));
        }
        self.receive(tail);
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

/// Whether this is more like a sequence than anything typed: Esc, `[` and `1` are three commands.
fn is_from_terminal(tail: &[u8]) -> bool {
    let has_second_parameter = tail.starts_with(b"[") && tail.contains(&b';');
    has_second_parameter
        || [&b"[200"[..], b"[?6", NAME_START].iter().any(|start| tail.starts_with(start))
}

/// What follows [`NAME_START`]: text, and then the string terminator.
fn classify_name(rest: &[u8]) -> Tail {
    match rest {
        [name @ .., ESCAPE, b'\\'] => {
            Tail::Report(Report::Name(String::from_utf8_lossy(name).into()))
        }
        [.., ESCAPE, _] => Tail::Typed,
        [] | [.., ESCAPE | b' '..=b'~'] if rest.len() < LONGEST_SEQUENCE => Tail::Unfinished,
        _ => Tail::Typed,
    }
}

/// Knows the sequences of xterm and its kin, rxvt, and the Linux console.
fn classify(tail: &[u8]) -> Tail {
    if let Some(rest) = tail.strip_prefix(NAME_START) {
        return classify_name(rest);
    }
    if let Some(report) = reports::parse(tail) {
        return Tail::Report(report);
    }
    match *tail {
        [b'P'] | [b'P', b'>'] => Tail::Unfinished,
        [b'[' | b'O'] | [b'[', b'['] => Tail::Unfinished,
        [b'[', b'[', last @ b'A'..=b'E'] => Tail::Key(KeyCode::F(1 + last - b'A').into()),
        [b'[', b'[', _] => Tail::Typed,
        [b'[', .., b'0'..=b'?'] if tail.len() < LONGEST_SEQUENCE => Tail::Unfinished,
        _ if tail == PASTE_START => Tail::PasteStart,
        [b'[', last @ b'a'..=b'd'] => {
            let arrow = lettered_key(last.to_ascii_uppercase());
            arrow.map_or(Tail::Typed, |arrow| Tail::Key(KeyEvent::new(arrow, KeyModifiers::SHIFT)))
        }
        // The middle of the keypad, and rxvt's arrows with Ctrl.
        [b'[' | b'O', b'E' | b'G'] | [b'O', b'a'..=b'd'] => Tail::Ignored,
        [b'O', b'M'] => Tail::Key(KeyCode::Enter.into()),
        [b'[' | b'O', last] => {
            lettered_key(last).map_or(Tail::Typed, |code| Tail::Key(code.into()))
        }
        [b'[', ref parameters @ .., last @ (b'@'..=b'~' | b'$')] => {
            let mut numbers = parameters.split(|&byte| byte == b';');
            let mut number = || str::from_utf8(numbers.next()?).ok()?.parse::<u8>().ok();
            let code = match (number(), last) {
                (Some(number), b'~') => numbered_key(number),
                (Some(1), _) if is_from_terminal(tail) => lettered_key(last),
                _ if is_from_terminal(tail) || !last.is_ascii_lowercase() => None,
                _ => return Tail::Typed,
            };
            code.map_or(Tail::Ignored, |code| Tail::Key(KeyEvent::new(code, modifiers(number()))))
        }
        _ => Tail::Typed,
    }
}

fn lettered_key(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'A' => KeyCode::Up,
        b'B' => KeyCode::Down,
        b'C' => KeyCode::Right,
        b'D' => KeyCode::Left,
        b'F' => KeyCode::End,
        b'H' => KeyCode::Home,
        b'P'..=b'S' => KeyCode::F(1 + letter - b'P'),
        b'Z' => KeyCode::BackTab,
        _ => return None,
    })
}

fn numbered_key(number: u8) -> Option<KeyCode> {
    Some(match number {
        1 | 7 => KeyCode::Home,
        2 => KeyCode::Insert,
        3 => KeyCode::Delete,
        4 | 8 => KeyCode::End,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        11..=15 => KeyCode::F(number - 10),
        17..=21 => KeyCode::F(number - 11),
        23 | 24 => KeyCode::F(number - 12),
        _ => return None,
    })
}

/// xterm sends one more than the sum of 1 for Shift, 2 for Alt and 4 for Ctrl.
fn modifiers(parameter: Option<u8>) -> KeyModifiers {
    let bits = parameter.unwrap_or(1).saturating_sub(1);
    let mut modifiers = KeyModifiers::NONE;
    modifiers.set(KeyModifiers::SHIFT, bits & 1 != 0);
    modifiers.set(KeyModifiers::ALT, bits & 2 != 0);
    modifiers.set(KeyModifiers::CONTROL, bits & 4 != 0);
    modifiers
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The keys in reads that each come after a pause in milliseconds.
    fn keys(reads: &[(u64, &[u8])]) -> String {
        let mut keyboard = Keyboard::default();
        for &(pause, bytes) in reads.iter().chain([&(60_000, &[][..])]) {
            let mut pause = Duration::from_millis(pause);
            while let Some(patience) = keyboard.patience().filter(|&patience| patience <= pause) {
                pause -= patience;
                keyboard.give_up_waiting();
            }
            keyboard.receive(bytes);
        }
        let name = |event| match event {
            Event::Key(KeyEvent { code, modifiers, .. }) => {
                let held: String =
                    modifiers.iter_names().map(|(name, _)| format!("{name}+")).collect();
                held + &code.as_char().map_or(format!("{code:?}"), String::from)
            }
            Event::Paste(text) => format!("{text:?}"),
            Event::Report(report) => format!("{report:?}"),
            _ => unreachable!("a keyboard gives keys, pastes and reports"),
        };
        keyboard.take_events().into_iter().map(name).collect::<Vec<_>>().join(" ")
    }

    const SEQUENCES: [(&str, &str); 17] = [
        ("\x1b[A", "Up"),
        ("\x1bOD", "Left"),
        ("\x1b[1;2C", "SHIFT+Right"),
        ("\x1b[b", "SHIFT+Down"),
        ("\x1b[6~", "PageDown"),
        ("\x1b[3;5~", "CONTROL+Delete"),
        ("\x1b[1~", "Home"),
        ("\x1b[Z", "BackTab"),
        ("\x1b[[A", "F(1)"),
        ("\x1b[24~", "F(12)"),
        ("\x1b[?62;4cq", "Attributes { has_sixel: true } q"),
        ("\x1b[?6c", "Attributes { has_sixel: false }"),
        ("\x1b[6;20;10t", "CellSize([10, 20])"),
        ("\x1b[?1;0;16S", "Colours(16)"),
        ("\x1b[?1;3;0Sq", "q"),
        ("\x1bP>|kitty(0.26)\x1b\\q", r#"Name("kitty(0.26)") q"#),
        ("\x1b[200~q\x1b[Až\x1b[201~", r#""q\u{1b}[Až""#),
    ];

    #[test]
    fn a_sequence_is_one_key_wherever_it_is_split() {
        for (sequence, key) in SEQUENCES {
            for at in 1..=sequence.len() {
                let (start, rest) = sequence.as_bytes().split_at(at);
                assert_eq!(keys(&[(0, start), (20, rest)]), key);
                // So long a pause cannot be told from the Esc key, but the rest is still no text.
                let late = if at == 1 { format!("Esc {key}") } else { key.to_owned() };
                assert_eq!(keys(&[(0, start), (300, rest)]), late);
            }
        }
    }

    #[test]
    fn a_sequence_may_be_joined_to_esc_and_to_others() {
        for (sequence, key) in SEQUENCES {
            let joined = format!("\x1b{sequence}{sequence}\x1b\x1b");
            assert_eq!(keys(&[(0, joined.as_bytes())]), format!("Esc {key} {key} Esc Esc"));
        }
    }

    #[test]
    fn what_is_typed_after_esc_stays_typed() {
        assert_eq!(keys(&[(0, b"\x1b"), (100, b"q")]), "Esc q");
        assert_eq!(keys(&[(0, b"\x1b"), (100, b"["), (1000, b"A")]), "Esc [ A");
        assert_eq!(keys(&[(0, b"\x1b"), (1000, b"[A")]), "Esc [ A");
        assert_eq!(keys(&[(0, b"\x1b[[[e")]), "Esc [ [ [ e");
        assert_eq!(keys(&[(0, b"\x1bPq")]), "Esc P q");
        assert_eq!(keys(&[(0, b"\x1bP>|cut short"), (1000, b"q")]), "q");
        assert_eq!(keys(&[(0, b"\x1b[3")]), "Esc [ 3");
        assert_eq!(keys(&[(0, b"\x1b[3e")]), "Esc [ 3 e");
        assert_eq!(keys(&[(0, b"\x1bq\x1b[1;\x03")]), "ALT+q CONTROL+c");
    }

    #[test]
    fn characters_may_be_split_and_stray_bytes_are_dropped() {
        assert_eq!(
            keys(&[(0, b"\xe5\x8c"), (5000, b"\x97\xff\xc5a\r\x7f\x1a")]),
            "北 a Enter Backspace CONTROL+z"
        );
    }
}
