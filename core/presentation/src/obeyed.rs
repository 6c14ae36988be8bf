//! Characters that a screen or a page would obey instead of showing.

/// Whether a character controls a terminal, breaks a line, or reverses the text that follows it.
pub fn is_obeyed(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
