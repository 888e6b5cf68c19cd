//! Bytes to text.

use luroth_poly_core::{Error, Result};

/// What Windows-1252 puts at 0x80..0xA0, the only place where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252.
/// Every line of the result ends in `\n` alone.
///
/// ```
/// assert_eq!(luroth_syntax::decode(b"x\xb2 + y\r\n")?, "x² + y\n");
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<String> {
    let text = match code_unit(bytes) {
        (1, _) => narrow(bytes)?,
        (width, big_endian) => wide(bytes, width, big_endian).ok_or_else(|| {
            Error::invalid(format!("the input is not text, or is damaged UTF-{}", 8 * width))
        })?,
    };
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}

/// The width of a code unit in bytes, and whether it is big-endian.
fn code_unit(bytes: &[u8]) -> (usize, bool) {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, _, _, 0, 0, ..] => (4, false),
        [0, 0, ..] => (4, true),
        [0xff, 0xfe, ..] => (2, false),
        [0xfe, 0xff, ..] => (2, true),
        _ => {
            // Formulas are mostly ASCII, whose high bytes are zero.
            let zeros = |start| bytes.iter().skip(start).step_by(2).filter(|b| **b == 0).count();
            let (even, odd) = (zeros(0), zeros(1));
            (if 8 * even.max(odd) > bytes.len() { 2 } else { 1 }, even > odd)
        }
    }
}

fn narrow(bytes: &[u8]) -> Result<String> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.to_owned());
    }
    if bytes.starts_with("\u{feff}".as_bytes()) {
        return Err(Error::invalid("the input is marked as UTF-8, but is damaged"));
    }
    let special = |byte: u8| WINDOWS_1252.chars().nth(byte.checked_sub(0x80)?.into());
    Ok(bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect())
}

fn wide(bytes: &[u8], width: usize, big_endian: bool) -> Option<String> {
    if !bytes.len().is_multiple_of(width) {
        return None;
    }
    let push = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks(width).map(|unit| {
        if big_endian { unit.iter().fold(0, push) } else { unit.iter().rfold(0, push) }
    });
    if width == 4 {
        units.map(char::from_u32).collect()
    } else {
        char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect()
    }
}
