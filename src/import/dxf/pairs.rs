//! Splits a DXF file, text or binary, into records of group codes and values (Autodesk's DXF
//! reference).
//!
//! The `dxf` crate is not used: it drops the entities that it does not know, which we must list.

use crate::base::error::{Error, Result};
use crate::base::words::quoted;

pub(super) const BINARY: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
/// Larger numbers are mistakes, and their products would overflow.
const LARGEST_NUMBER: f64 = 1e15;
/// Entities and edges together, once the inserts are written out.
pub(super) const MAX_PARTS: usize = 2_000_000;

#[derive(Debug, Clone, Copy)]
pub(super) enum Value<'a> {
    Text(&'a [u8]),
    Number(f64),
}

/// A line of a text file, or an offset in a binary one.
#[derive(Debug, Clone, Copy)]
pub(super) enum Place {
    Line(usize),
    Byte(usize),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Pair<'a> {
    pub code: u16,
    pub value: Value<'a>,
    pub place: Place,
}

/// A pair with the code 0, which names the record's kind, and those up to the next.
#[derive(Debug, Clone, Copy)]
pub(super) struct Record<'a>(pub &'a [Pair<'a>]);

impl Place {
    pub fn error(self, message: impl Into<String>) -> Error {
        match self {
            Self::Line(line) => Error::input(format!("line {line}"), message),
            Self::Byte(offset) => Error::input(format!("byte {offset}"), message),
        }
    }
}

impl<'a> Pair<'a> {
    pub fn text(&self) -> &'a [u8] {
        if let Value::Text(text) = self.value {
            text
        } else {
            b""
        }
    }

    pub fn number(&self) -> Result<f64> {
        let text = String::from_utf8_lossy(self.text());
        let number = match self.value {
            Value::Number(number) => Some(number),
            // Some exporters write their own country's decimal mark.
            Value::Text(_) => text.replace(',', ".").parse().ok(),
        };
        number
            .filter(|number| number.abs() <= LARGEST_NUMBER)
            .ok_or_else(|| {
                let shown = number.map_or_else(|| quoted(&text), |number| format!("{number:e}"));
                self.place.error(format!(
                    "{shown} is not a usable number; save the drawing again as DXF"
                ))
            })
    }
}

impl<'a> Record<'a> {
    pub fn kind(&self) -> &'a [u8] {
        self.text(0)
    }

    pub fn text(&self, code: u16) -> &'a [u8] {
        self.0
            .iter()
            .find(|pair| pair.code == code)
            .map_or(b"", Pair::text)
    }

    pub fn number(&self, code: u16, default: f64) -> Result<f64> {
        self.0
            .iter()
            .find(|pair| pair.code == code)
            .map_or(Ok(default), Pair::number)
    }

    pub fn numbers(&self, code: u16) -> Result<Vec<f64>> {
        self.0
            .iter()
            .filter(|pair| pair.code == code)
            .map(Pair::number)
            .collect()
    }

    pub fn place(&self) -> Place {
        self.0[0].place
    }

    pub fn damaged(&self, problem: &str) -> Error {
        let kind = quoted(&String::from_utf8_lossy(self.kind()));
        self.place().error(format!(
            "this {} {problem}; save the drawing again as DXF",
            kind.trim_matches('"')
        ))
    }

    /// Fails, at this record, if a count of entities and edges is past the limit.
    pub fn check_parts(&self, parts: usize) -> Result<()> {
        if parts <= MAX_PARTS {
            return Ok(());
        }
        Err(self.place().error(format!(
            "with its inserts written out, the drawing is past the limit of {MAX_PARTS} entities \
             and edges; keep only the structure"
        )))
    }

    /// Whether the flags under `code` have any of these bits.
    pub fn has(&self, code: u16, bits: u32) -> Result<bool> {
        Ok(self.number(code, 0.0)? as u32 & bits != 0)
    }
}

/// Reads a record in order, for those in which a code's meaning depends on its place.
pub(super) struct Cursor<'a> {
    record: Record<'a>,
    rest: &'a [Pair<'a>],
}

impl<'a> Cursor<'a> {
    /// Starts after the first pair with a code, or at the start if there is none.
    pub fn after(record: Record<'a>, code: u16) -> Self {
        let start = record
            .0
            .iter()
            .position(|pair| pair.code == code)
            .map_or(0, |index| index + 1);
        Self {
            record,
            rest: &record.0[start..],
        }
    }

    /// The next number with a code, however far on.
    pub fn seek(&mut self, code: u16) -> Result<f64> {
        let index = self.rest.iter().position(|pair| pair.code == code);
        let index = index.ok_or_else(|| self.record.damaged("is cut short"))?;
        let pair = self.rest[index];
        self.rest = &self.rest[index + 1..];
        pair.number()
    }

    /// The very next number, if it has this code.
    pub fn take(&mut self, code: u16) -> Result<Option<f64>> {
        if self.rest.first().is_some_and(|pair| pair.code == code) {
            self.seek(code).map(Some)
        } else {
            Ok(None)
        }
    }
}

pub(super) fn records<'a>(pairs: &'a [Pair<'a>]) -> Vec<Record<'a>> {
    pairs
        .chunk_by(|_, next| next.code != 0)
        .map(Record)
        .collect()
}

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Pair<'_>>> {
    if bytes.starts_with(BINARY) {
        binary(bytes)
    } else {
        text(bytes)
    }
}

/// Each line with its number, trimmed.
pub(super) fn lines(bytes: &[u8]) -> impl Iterator<Item = (&[u8], usize)> {
    let end = if bytes.iter().take(1000).any(|&byte| byte == b'\n') {
        b'\n'
    } else {
        b'\r'
    };
    bytes
        .split(move |&byte| byte == end)
        .map(<[u8]>::trim_ascii)
        .zip(1..)
}

fn is_last(pair: &Pair) -> bool {
    pair.code == 0 && pair.text().starts_with(b"EOF")
}

fn text(bytes: &[u8]) -> Result<Vec<Pair<'_>>> {
    let mut pairs = Vec::new();
    let mut lines = lines(bytes);
    while let Some((code, line)) = lines.find(|(line, _)| !line.is_empty() && *line != b"\x1a") {
        let code = String::from_utf8_lossy(code);
        let code = code.parse::<i16>().map_err(|_| {
            Place::Line(line).error(format!(
                "{} is not a group code; save the drawing again as DXF",
                quoted(&code)
            ))
        })? as u16;
        // Only text can be empty, so a blank line before a number or a record's kind is a stray
        // one.
        let needed = matches!(code, 0 | 10..=99 | 210..=239);
        let Some((value, line)) = lines.find(|(value, _)| !(needed && value.is_empty())) else {
            break;
        };
        pairs.push(Pair {
            code,
            value: Value::Text(value),
            place: Place::Line(line),
        });
        if pairs.last().is_some_and(is_last) {
            break;
        }
    }
    Ok(pairs)
}

fn binary(bytes: &[u8]) -> Result<Vec<Pair<'_>>> {
    let mut pairs = Vec::new();
    let mut rest = &bytes[BINARY.len()..];

    // Codes have two bytes since R13, and the first code is 0.
    let wide = rest.get(1) == Some(&0);
    while !rest.is_empty() && !pairs.last().is_some_and(is_last) {
        let place = Place::Byte(bytes.len() - rest.len());
        let (code, value) = binary_pair(&mut rest, wide).ok_or_else(|| {
            place.error("the binary DXF is damaged or cut short; save the drawing again")
        })?;
        pairs.push(Pair { code, value, place });
    }
    Ok(pairs)
}

fn binary_pair<'a>(rest: &mut &'a [u8], wide: bool) -> Option<(u16, Value<'a>)> {
    fn take<const COUNT: usize>(rest: &mut &[u8]) -> Option<[u8; COUNT]> {
        rest.split_off(..COUNT)?.try_into().ok()
    }

    // Where codes have one byte, 255 announces one of two bytes.
    let code = match if wide { [255] } else { take(rest)? } {
        [255] => u16::from_le_bytes(take(rest)?),
        [code] => code.into(),
    };

    // The range of the group code gives the type of its value.
    let value = match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
            Value::Number(f64::from_le_bytes(take(rest)?))
        }
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            Value::Number(i16::from_le_bytes(take(rest)?).into())
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => {
            Value::Number(i32::from_le_bytes(take(rest)?).into())
        }
        160..=169 => Value::Number(i64::from_le_bytes(take(rest)?) as f64),
        290..=299 => Value::Number(u8::from_le_bytes(take(rest)?).into()),
        310..=319 | 1004 => {
            let [length] = take(rest)?;
            Value::Text(rest.split_off(..usize::from(length))?)
        }
        _ => {
            let length = rest.iter().position(|&byte| byte == 0)?;
            Value::Text(&rest.split_off(..=length)?[..length])
        }
    };
    Some((code, value))
}
