//! From choices back to a command that a shell can run.

use super::{Clustering, Effort, Plugins, Reading, narrowing};
use netspine_engine::Study;
use netspine_presentation::is_obeyed;

/// The flags that open the same study again, around a command's `own`.
pub fn study_flags(study: &Study, plugins: &Plugins, own: Vec<String>) -> Vec<String> {
    let mut flags = Reading::flags(study.dataset().input());
    flags.extend(narrowing::flags(study.dataset().narrowing()));
    flags.extend(own);
    flags.extend(Clustering::flags(study));
    flags.extend(Effort::flags(study.settings()));
    flags.extend(plugins.flags());
    flags
}

/// A flag and its value, as one word if the value would otherwise be taken for a flag.
pub fn with_value(flag: &str, value: String) -> Vec<String> {
    if value.starts_with('-') {
        vec![format!("{flag}={value}")]
    } else {
        vec![flag.to_owned(), value]
    }
}

/// The words in one line, quoted where a shell needs it.
pub fn command_text(words: impl IntoIterator<Item = String>) -> String {
    let is_plain =
        |word: &str| word.chars().all(|c| c.is_alphanumeric() || "-_./:=,@+".contains(c));
    let quoted = |word: String| match is_plain(&word) {
        true => word,
        false if word.contains(is_obeyed) => spelled_out(&word),
        false => shlex::try_quote(&word).unwrap_or_default().into_owned(),
    };
    words.into_iter().map(quoted).collect::<Vec<_>>().join(" ")
}

/// A word in `$'...'`, with escapes for all that a terminal would obey when it is pasted.
fn spelled_out(word: &str) -> String {
    let mut quoted = "$'".to_owned();
    for character in word.chars() {
        match character {
            // No argument can hold a NUL, so a node with one is named as screens show it.
            '\0' => quoted += r"\\x00",
            '\\' | '\'' => quoted.extend(['\\', character]),
            _ if is_obeyed(character) => {
                for byte in character.to_string().bytes() {
                    quoted += &format!("\\{byte:03o}");
                }
            }
            _ => quoted.push(character),
        }
    }
    quoted + "'"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shell_gets_the_words_back_from_a_line_without_control_characters() {
        let words = ["a b ", "it's\n\\n", "\x1b[2J7", "\u{202e}ž\u{9b}", "a\0b"];
        let line = command_text(words.map(String::from));
        assert!(!line.contains(is_obeyed), "{line:?}");
        let script = format!("printf '%s|' {line}");
        let printed = std::process::Command::new("bash").args(["-c", &script]).output().unwrap();
        let expected = words.join("|").replace('\0', r"\x00") + "|";
        assert_eq!(String::from_utf8(printed.stdout).unwrap(), expected);
    }
}
