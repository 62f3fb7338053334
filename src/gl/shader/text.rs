//! Turns the bytes that any editor saved into plain lines of code.

/// Decodes UTF-8 or UTF-16, and ends every line with `\n`.
///
/// GLSL itself is ASCII, so text in a legacy code page can only be in comments, where it does not
/// matter that it is decoded as replacement characters.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    // Without a byte-order mark, UTF-16 shows by the zero half of its first character.
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    text.replace("\r\n", "\n")
        .replace('\r', "\n")
        // Text pasted from a web page brings no-break and zero-width spaces.
        .replace(['\u{A0}', '\u{202F}'], " ")
        .replace(['\u{FEFF}', '\u{200B}', '\u{1A}'], "")
}

/// Replaces comments by spaces, keeping line breaks. Some drivers choke on what comments hold.
pub(super) fn strip_comments(text: &str) -> Result<String, UnclosedComment> {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(slash) = rest.find('/') {
        code.push_str(&rest[..slash]);
        rest = &rest[slash..];
        if rest.starts_with("//") {
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        } else if let Some(inside) = rest.strip_prefix("/*") {
            let Some((comment, after)) = inside.split_once("*/") else {
                return Err(UnclosedComment { line: code.matches('\n').count() + 1 });
            };
            code.push(' ');
            code.extend(comment.matches('\n'));
            rest = after;
        } else {
            code.push('/');
            rest = &rest[1..];
        }
    }
    Ok(code + rest)
}

/// `None` if a comment is never closed.
pub(crate) fn without_comments(text: &str) -> Option<String> {
    strip_comments(text).ok()
}

/// A `/*` without its `*/`.
pub(super) struct UnclosedComment {
    pub line: usize,
}
