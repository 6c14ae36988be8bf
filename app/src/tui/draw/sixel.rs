//! DEC's sixel format. The crate that writes it, icy_sixel, needs a newer Rust than netspine does.

use super::palette::Indexed;

/// A character stands for so many pixels, one below the other.
const BAND: usize = 6;

/// The whole control string. Rows of its last band that lie below the picture stay as they are.
pub fn encode(picture: &Indexed) -> Vec<u8> {
    let mut text = format!("\x1bP0;1q\"1;1;{};{}", picture.width, picture.height());
    for (position, colour) in picture.palette.iter().enumerate() {
        let [red, green, blue] = colour.map(|part| (100 * u32::from(part) + 127) / 255);
        text += &format!("#{position};2;{red};{green};{blue}");
    }
    let bands = picture.pixels.chunks(BAND * picture.width).map(|rows| band(picture, rows));
    text += &bands.collect::<Vec<_>>().join("-");
    (text + "\x1b\\").into_bytes()
}

/// The first colour fills the band, and each other is then painted over that.
fn band(picture: &Indexed, rows: &[u8]) -> String {
    let mut columns = vec![Vec::new(); picture.palette.len()];
    columns[0] = vec![(1 << (rows.len() / picture.width)) - 1; picture.width];
    for (position, &colour) in rows.iter().enumerate().filter(|&(_, &colour)| colour != 0) {
        let [row, column] = [position / picture.width, position % picture.width];
        let bits = &mut columns[usize::from(colour)];
        bits.resize(bits.len().max(column + 1), 0u8);
        bits[column] |= 1 << row;
    }
    let mut passes = Vec::new();
    for (colour, bits) in columns.iter().enumerate().filter(|(_, bits)| !bits.is_empty()) {
        let mut pass = format!("#{colour}");
        for run in bits.chunk_by(u8::eq) {
            let letter = char::from(b'?' + run[0]);
            match run.len() {
                short @ ..=3 => pass.extend(std::iter::repeat_n(letter, short)),
                long => pass += &format!("!{long}{letter}"),
            }
        }
        passes.push(pass);
    }
    passes.join("$")
}

#[test]
fn a_small_picture_is_written_as_the_vt340_manual_has_it() {
    // Seven rows of five, with a red dot in the second row and one in the last.
    let mut pixels = vec![0; 35];
    pixels[5 + 4] = 1;
    pixels[30] = 1;
    let picture = Indexed { width: 5, palette: vec![[255; 3], [255, 0, 0]], pixels };
    let expected = "\x1bP0;1q\"1;1;5;7#0;2;100;100;100#1;2;100;0;0#0!5~$#1!4?A-#0!5@$#1@\x1b\\";
    assert_eq!(String::from_utf8(encode(&picture)).unwrap(), expected);
}
