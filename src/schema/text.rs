//! Turns the bytes of a file into text, however an editor or a spreadsheet saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::base::error::{Error, Result};

const MAX_BYTES: usize = 64 << 20;

pub(crate) fn check_size(bytes: &[u8]) -> Result<()> {
    if bytes.len() > MAX_BYTES {
        let message = "the file is larger than the limit of 64 MB; split the model";
        return Err(Error::input("", message));
    }
    Ok(())
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252 with a
/// warning.
pub(crate) fn decode<'a>(bytes: &'a [u8], warnings: &mut Vec<String>) -> Result<Cow<'a, str>> {
    check_size(bytes)?;
    if looks_like_utf32(bytes) {
        let message = "the file is in UTF-32 or is not text; save it as UTF-8";
        return Err(Error::input("", message));
    }

    let encoding = unicode_encoding(bytes).unwrap_or_else(|| {
        let warning = "The file is not in UTF-8, so it was read as Windows-1252. If names look \
                       wrong, save it as UTF-8.";
        warnings.push(warning.to_owned());
        WINDOWS_1252
    });
    let (text, _, is_damaged) = encoding.decode(bytes);
    if is_damaged {
        let name = encoding.name();
        let message = format!("the file is not valid {name}; save it again as UTF-8");
        return Err(Error::input("", message));
    }
    Ok(text)
}

/// Whether a file starts with UTF-32's byte-order mark, or with the zeros of its first character.
fn looks_like_utf32(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..]
    )
}

/// `None` if the file is in neither UTF-8 nor UTF-16.
fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // Our formats all start with an ASCII character, which in UTF-16 has one zero byte.
    match bytes {
        [_, 0, ..] => Some(UTF_16LE),
        [0, _, ..] => Some(UTF_16BE),
        _ => std::str::from_utf8(bytes).is_ok().then_some(UTF_8),
    }
}
