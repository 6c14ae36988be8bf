//! Writes a few numbers for each edge, quickly enough for millions of them.

use super::write::write_text;
use crate::Network;
use std::io::{self, Write};

/// Writes what [`write_table`](crate::write_table) would for the columns `source`, `target` and
/// these, each of which has a number for every edge.
#[doc(hidden)]
pub fn write_edge_numbers(
    network: &Network,
    columns: &[(&str, Vec<f64>)],
    delimiter: u8,
    out: &mut dyn Write,
) -> io::Result<()> {
    const BUFFER_BYTES: usize = 1 << 16;
    let header = ["source", "target"].into_iter().chain(columns.iter().map(|&(name, _)| name));
    crate::write_table(&header.collect::<Vec<_>>(), [], delimiter, out)?;
    // Each name is quoted once, with the delimiter after it. Side by side, they stay in the cache.
    let mut names = Vec::new();
    let mut starts = vec![0];
    for name in &network.names {
        write_text(name, delimiter, &mut names)?;
        names.push(delimiter);
        starts.push(names.len());
    }
    let mut text = Vec::with_capacity(2 * BUFFER_BYTES);
    for (edge, ends) in network.edges.iter().enumerate() {
        for &end in ends {
            text.extend_from_slice(&names[starts[end as usize]..starts[end as usize + 1]]);
        }
        for (_, numbers) in columns {
            write_float(numbers[edge], &mut text)?;
            text.push(delimiter);
        }
        text.pop();
        text.push(b'\n');
        if text.len() >= BUFFER_BYTES {
            out.write_all(&text)?;
            text.clear();
        }
    }
    out.write_all(&text)
}

/// As [`Value`](crate::Value) displays it. The two ways differ in where they turn to an exponent,
/// and may differ in which of two equally near last digits they take, which needs 16 or more.
fn write_float(number: f64, out: &mut Vec<u8>) -> io::Result<()> {
    const SAFE_LENGTH: usize = 16;
    if (1e-4..1e15).contains(&number.abs()) {
        let mut buffer = zmij::Buffer::new();
        let digits = buffer.format_finite(number);
        // With over 40 bits after the point, a number has too many digits to lie halfway.
        let is_ragged = number.to_bits().trailing_zeros() < 12 && number.abs() < 2.0;
        if digits.len() <= SAFE_LENGTH || is_ragged {
            return out.write_all(digits.as_bytes());
        }
    }
    write!(out, "{number:?}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Value;

    #[test]
    fn it_writes_what_the_general_writer_does() {
        let names = ["a,b", "=1+1", " x", "\"", "Š"].map(String::from).to_vec();
        let mut numbers = vec![0.0, -0.0, 1.0, 1e-4, 9.9e-5, 1e15, 1e16, 1e-310, f64::NAN];
        let mut state = 1u64;
        for step in 0..100_000 {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let fraction = (state >> (11 + step % 50)) as f64 / (1u64 << (53 - step % 50)) as f64;
            numbers.push(fraction * 10f64.powi(step % 23 - 6));
        }
        let edges: Vec<[u32; 2]> =
            (0..numbers.len() as u32).map(|at| [at % 5, (at + 1) % 5]).collect();
        let rows = edges.iter().zip(&numbers).map(|(ends, &number)| {
            let [u, v] = ends.map(|end| Some(Value::Text(names[end as usize].clone())));
            vec![u, v, Some(Value::Float(number))]
        });
        let mut expected = Vec::new();
        crate::write_table(&["source", "target", "score"], rows, b',', &mut expected).unwrap();
        let mut written = Vec::new();
        let network = Network::new(names, edges, None);
        write_edge_numbers(&network, &[("score", numbers)], b',', &mut written).unwrap();
        assert!(written == expected);
    }
}
