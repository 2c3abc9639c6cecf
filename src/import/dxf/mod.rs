//! Reads what is drawn in a DXF file's model space.

mod clip;
mod coordinates;
mod course;
mod entity;
mod faces;
mod flatten;
mod hatch;
mod pairs;
mod solids;
mod tables;

use std::borrow::Cow;

use entity::entities;
use flatten::{Context, Flat};
use pairs::{Pair, Record};
use tables::Tables;

use super::drawn::Drawn;
use super::options::Request;
use crate::base::error::{Error, Result};
use crate::base::words::counted;
use crate::schema::text;
use crate::schema::units::LengthUnit;

const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";
/// The first section starts within this many lines, after any comments.
const MAX_OPENING_LINES: usize = 200;

/// The bytes to read, if the file is DXF.
pub(super) fn recognise(bytes: &[u8]) -> Option<Cow<'_, [u8]>> {
    if bytes.starts_with(pairs::BINARY) {
        return Some(bytes.into());
    }
    // An editor may have saved it as UTF-16. Otherwise its own header names its code page.
    let is_utf16 = bytes.iter().take(8).any(|&byte| byte == 0);
    let bytes: Cow<[u8]> = if is_utf16 {
        let decoded = text::decode(bytes, &mut Vec::new()).ok()?;
        decoded
            .trim_start_matches('\u{feff}')
            .as_bytes()
            .to_vec()
            .into()
    } else {
        let mut rest = bytes;
        while let Some(after) = rest.strip_prefix(UTF8_MARK) {
            rest = after;
        }
        rest.into()
    };

    let head: Vec<_> = pairs::lines(&bytes)
        .map(|(line, _)| line)
        .filter(|line| !line.is_empty())
        .take(MAX_OPENING_LINES)
        .collect();
    head.windows(2)
        .any(|pair| pair == [&b"0"[..], b"SECTION"])
        .then_some(bytes)
}

pub(super) fn read(bytes: &[u8], request: &Request, notes: &mut Vec<String>) -> Result<Drawn> {
    let pairs = pairs::read(bytes)?;
    let records = pairs::records(&pairs);
    let drawn = section(&records, b"ENTITIES").ok_or_else(|| {
        Error::input(
            "",
            "the DXF file has no whole ENTITIES section, so it is cut short; save it again",
        )
    })?;
    let sections = [&b"TABLES"[..], b"BLOCKS", b"OBJECTS"]
        .map(|name| section(&records, name).unwrap_or_default());
    let tables = Tables::read(sections, header_variable(&pairs, b"$DWGCODEPAGE"))?;

    // The user's unit overrules the file's.
    let stated = match request.unit {
        Some(_) => None,
        None => stated_unit(&pairs)?,
    };
    let unit = stated.map(|(unit, _)| unit);
    let scale = stated.map_or(1.0, |(_, scale)| scale);

    let mut flat = Flat::default();
    flat.add(&entities(drawn), &tables, &Context::outermost(scale))?;
    note_clips(&flat, notes);

    let Flat {
        mut sketch, shells, ..
    } = flat;
    let drawn = match solids::read(&shells, &mut sketch, request, notes)? {
        Some(drawn) => drawn,
        None => {
            solids::add_as_outlines(shells, &mut sketch);
            sketch.into_drawn(request, notes)?
        }
    };
    let marking = "Put the supports on a layer named support, ground or fixed";
    Ok(Drawn {
        unit,
        missing_unit_hint: "$INSUNITS is absent or unitless",
        marking,
        ..drawn
    })
}

/// The records of a section, if the file has the whole of it.
fn section<'a>(records: &'a [Record<'a>], name: &[u8]) -> Option<&'a [Record<'a>]> {
    let start = records
        .iter()
        .position(|record| record.kind() == b"SECTION" && record.text(2) == name)?;
    let length = records[start..]
        .iter()
        .position(|record| record.kind() == b"ENDSEC")?;
    Some(&records[start + 1..start + length])
}

/// A variable's value follows its name, which has the code 9.
fn header_variable<'a>(pairs: &[Pair<'a>], name: &[u8]) -> Option<Pair<'a>> {
    pairs
        .windows(2)
        .find(|two| two[0].code == 9 && two[0].text() == name)
        .map(|two| two[1])
}

/// What `unit` gives for the header's `$INSUNITS`. `None` if that is absent or unitless.
fn stated_unit(pairs: &[Pair]) -> Result<Option<(LengthUnit, f64)>> {
    let Some(pair) = header_variable(pairs, b"$INSUNITS") else {
        return Ok(None);
    };
    let code = pair.number()?;
    if code == 0.0 {
        return Ok(None);
    }
    let unknown = || {
        pair.place
            .error("$INSUNITS names a unit that we do not know; set the length unit")
    };
    unit(code as usize).ok_or_else(unknown).map(Some)
}

fn note_clips(flat: &Flat, notes: &mut Vec<String>) {
    if flat.clipped > 0 {
        notes.push(format!(
            "XCLIP cuts {}, and only what it leaves on show was read.",
            counted(flat.clipped, "insert")
        ));
    }
    if flat.inverted_clips > 0 {
        let inserts = counted(flat.inverted_clips, "insert");
        notes.push(format!(
            "An inverted XCLIP on {inserts} was ignored, so what it hides was read too."
        ));
    }
}

/// Our unit for a value of `$INSUNITS`, and the file's unit in it.
fn unit(code: usize) -> Option<(LengthUnit, f64)> {
    use LengthUnit::{Centimetre, Foot, Inch, Metre, Millimetre};
    const SURVEY_FOOT: f64 = 1.0 / 0.999_998;
    Some(match code {
        1 => (Inch, 1.0),
        2 => (Foot, 1.0),
        3 => (Foot, 5280.0),
        4 => (Millimetre, 1.0),
        5 => (Centimetre, 1.0),
        6 => (Metre, 1.0),
        7 => (Metre, 1e3),
        8 => (Inch, 1e-6),
        9 => (Inch, 1e-3),
        10 => (Foot, 3.0),
        11 => (Millimetre, 1e-7),
        12 => (Millimetre, 1e-6),
        13 => (Millimetre, 1e-3),
        14 => (Metre, 0.1),
        15 => (Metre, 10.0),
        16 => (Metre, 100.0),
        21 => (Foot, SURVEY_FOOT),
        22 => (Inch, SURVEY_FOOT),
        23 => (Foot, 3.0 * SURVEY_FOOT),
        24 => (Foot, 5280.0 * SURVEY_FOOT),
        _ => return None,
    })
}
