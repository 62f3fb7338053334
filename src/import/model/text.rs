//! Turns the bytes that any exporter or editor saved into text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Every line then ends in `\n` or `\r\n`. Text that is no Unicode is taken as Windows-1252, which
/// loses no byte: only names can differ, and the search for files tries other code pages.
pub fn decode(bytes: Vec<u8>) -> String {
    // Without a byte-order mark, UTF-16 shows by the zero half of its first character.
    let encoding = match (Encoding::for_bom(&bytes), &bytes[..]) {
        (Some((marked, _)), _) => marked,
        (None, [1..=0x7F, 0, ..]) => UTF_16LE,
        (None, [0, 1..=0x7F, ..]) => UTF_16BE,
        (None, _) => UTF_8,
    };
    let mut text = match encoding == UTF_8 {
        true => String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into()),
        false => encoding.decode(&bytes).0.into(),
    };
    if !text.is_ascii() {
        // Text pasted from a web page brings no-break and zero-width spaces, and real minus signs.
        text = (text.replace(['\u{A0}', '\u{202F}'], " ").replace(['\u{FEFF}', '\u{200B}'], ""))
            .replace('\u{2212}', "-");
    }
    let is_lone = |(at, _)| !matches!(text.as_bytes().get(at + 1), Some(b'\n' | b'\r'));
    if text.match_indices('\r').any(is_lone) {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text
}
