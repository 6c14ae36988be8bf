//! From choices back to a command that a shell can run.

use super::{Effort, Plugins, Reading, narrowing};
use netspine_engine::Study;

/// The flags that open the same study again, around a command's `own`.
pub fn study_flags(study: &Study, plugins: &Plugins, own: Vec<String>) -> Vec<String> {
    let mut flags = Reading::flags(study.dataset().input());
    flags.extend(narrowing::flags(study.dataset().narrowing()));
    flags.extend(own);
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
        false => shlex::try_quote(&word).unwrap_or_default().into_owned(),
    };
    words.into_iter().map(quoted).collect::<Vec<_>>().join(" ")
}
