//! Turns the bytes of a file into text, however an editor or a spreadsheet saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::base::error::{Error, Result};

const MAX_BYTES: usize = 64 << 20;

pub(crate) fn check_size(bytes: &[u8]) -> Result<()> {
    match bytes.len() > MAX_BYTES {
        true => Err(Error::input(
            "",
            "the file is larger than the limit of 64 MB; split the model",
        )),
        false => Ok(()),
    }
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252 with a warning.
pub(crate) fn decode<'a>(bytes: &'a [u8], warnings: &mut Vec<String>) -> Result<Cow<'a, str>> {
    check_size(bytes)?;
    let encoding = match (Encoding::for_bom(bytes), bytes) {
        (_, [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..]) => {
            return Err(Error::input(
                "",
                "the file is in UTF-32 or is not text; save it as UTF-8",
            ));
        }
        (Some((encoding, _)), _) => encoding,
        (None, [_, 0, ..]) => UTF_16LE,
        (None, [0, _, ..]) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => {
            let warning = "The file is not in UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.";
            warnings.push(warning.to_owned());
            WINDOWS_1252
        }
    };
    let (text, _, damaged) = encoding.decode(bytes);
    match damaged {
        true => Err(Error::input(
            "",
            format!(
                "the file is not valid {}; save it again as UTF-8",
                encoding.name()
            ),
        )),
        false => Ok(text),
    }
}
