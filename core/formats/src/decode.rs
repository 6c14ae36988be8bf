//! From the bytes of a file to text: byte-order marks and encodings.

use crate::Error;
use crate::container::Content;
use crate::error::{ErrorKind, Problem, Result, quoted};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use netspine_messages::flag::ENCODING;
use netspine_messages::{Text, text};
use std::borrow::Cow;

/// Runs `parse` on a text and on what was assumed to get it, and locates any problem.
pub(crate) fn with_text<T>(
    content: &Content,
    encoding: Option<&str>,
    parse: impl FnOnce(&str, Option<Text>) -> Result<T>,
) -> std::result::Result<T, Error> {
    // A workbook says itself how its text is encoded.
    let encoding = if content.sheet.is_some() { Some("utf-8") } else { encoding };
    let Decoded { text, damaged, assumed } =
        decode(&content.bytes, encoding).map_err(|problem| problem.in_text(&content.title, ""))?;
    // Editors stack byte-order marks, and DOS ends a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let outcome = if text.contains('\0') {
        Err(Problem::new("this is not a text file; export the network as CSV or GraphML")
            .of_kind(ErrorKind::Unsupported))
    } else if let Some(encoding) = damaged {
        let place = &text[text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0)..];
        let advice = text!("correct it, or name the file's encoding with {}", ENCODING);
        Err(Problem::at(place, text!("this line is not valid {}; {}", encoding.name(), advice))
            .of_kind(ErrorKind::Unsupported))
    } else if text.trim_start().is_empty() {
        Err(Problem::new("the file is empty; check that it was saved or downloaded in full"))
    } else {
        parse(text, assumed)
    };
    outcome.map_err(|problem| match &content.sheet {
        Some(sheet) => problem.in_sheet(&content.title, text, |offset| sheet.row_at(offset)),
        None => problem.in_text(&content.title, text),
    })
}

struct Decoded<'a> {
    text: Cow<'a, str>,
    /// The encoding, if some bytes break its rules.
    damaged: Option<&'static Encoding>,
    assumed: Option<Text>,
}

fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>> {
    let named = label.map(encoding_named).transpose()?;
    if let Some(text) = utf32(bytes) {
        return Ok(Decoded { text: text.into(), damaged: None, assumed: None });
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let mut assumed = None;
    let encoding = match marked.or(named).or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) => encoding,
        None if str::from_utf8(bytes).is_ok() => UTF_8,
        None => match declared_in_xml(bytes) {
            Some(encoding) => encoding,
            None if is_mostly_utf8(bytes) || has_non_latin_words(bytes) => UTF_8,
            None => {
                assumed = Some(text!("Windows-1252 text (if names look wrong, use {})", ENCODING));
                WINDOWS_1252
            }
        },
    };
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    Ok(Decoded { text, damaged: damaged.then_some(encoding), assumed })
}

fn encoding_named(label: &str) -> Result<&'static Encoding> {
    let python_names = label.to_lowercase().replace("latin-", "latin").replace("-sig", "");
    let standard = python_names.replace("mac-roman", "mac").replace("macroman", "mac");
    Encoding::for_label_no_replacement(standard.as_bytes()).ok_or_else(|| {
        let examples = "utf-8, utf-16le, windows-1250, latin1, macintosh or shift_jis";
        Problem::new(text!("{} {} is unknown; try one like {examples}", ENCODING, quoted(label)))
            .of_kind(ErrorKind::WrongSetting)
    })
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let code = match bytes {
        [0xff, 0xfe, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff, ..] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.chunks(4).map(|unit| char::from_u32(code(unit.try_into().ok()?))).collect()
}

/// Delimiters and digits put a zero in every other byte of UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let [even, odd] =
        [0, 1].map(|skip| head.iter().skip(skip).step_by(2).filter(|&&byte| byte == 0).count());
    let clear = even.max(odd) > head.len() / 16 && even.min(odd) <= even.max(odd) / 8;
    clear.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?.0;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // The bytes have already shown a declaration of UTF-8 or UTF-16 to be stale.
    encoding_named(label).ok().filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Whether this is damaged UTF-8, which a code page would turn into nonsense.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    sound >= broken
}

/// Western words have a few accents. Runs of them are another script, in a code page that the user must name.
fn has_non_latin_words(bytes: &[u8]) -> bool {
    bytes.split(|&byte| byte.is_ascii() || byte == 0xa0).any(|run| run.len() >= 4)
}
