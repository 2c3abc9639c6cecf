//! Parses JSON, and explains the mistakes that people make in it.

use std::cell::Cell;
use std::collections::BTreeSet;

use serde::de::{DeserializeSeed, Deserializer, Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use crate::base::error::{Error, Result};
use crate::base::words::quoted;

/// A parsed list takes some 300 bytes however short it is, so the size of the file alone does not
/// bound the memory. The limit leaves 40 lists for each block of the largest model.
const MAX_LISTS: usize = 4_000_000;
/// No list of the format comes near this.
const MAX_ITEMS: usize = 1_000_000;
const MAX_VALUES: usize = 16_000_000;

/// The text is walked once without keeping anything, so that one that is too large is refused
/// before it is built.
pub(crate) fn parse(text: &str) -> Result<Value> {
    let tally = Tally::default();
    let mut reader = serde_json::Deserializer::from_str(text);
    let walked = Walk { tally: &tally }.deserialize(&mut reader);

    if tally.past_limit.get() {
        let message = format!(
            "the file is past the limit of {MAX_LISTS} lists and objects, {MAX_ITEMS} items in \
             one list or {MAX_VALUES} values in all; split the model"
        );
        return Err(Error::input("", message));
    }
    walked
        .and_then(|()| serde_json::from_str(text))
        .map_err(|error| syntax_error(text, &error))
}

fn syntax_error(text: &str, error: &serde_json::Error) -> Error {
    let place = format!("line {}, column {}", error.line(), error.column());
    if error.is_syntax() {
        let (before, after) = text.as_bytes().split_at(byte_offset(text, error));
        if let Some(advice) = common_mistake(before, after) {
            return Error::input(place, format!("this is not valid JSON: {advice}"));
        }
    }

    // The parser's message ends with the place, which ours starts with.
    let message = error.to_string();
    let cause = match message.rsplit_once(" at line ") {
        Some((cause, _place)) => cause,
        None => &message,
    };
    Error::input(
        place,
        format!("this is not valid JSON ({cause}); correct it there"),
    )
}

/// Where parsing stopped. The parser counts lines and columns from 1.
fn byte_offset(text: &str, error: &serde_json::Error) -> usize {
    let earlier_lines = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let line_start: usize = earlier_lines.map(str::len).sum();
    (line_start + error.column())
        .saturating_sub(1)
        .min(text.len())
}

/// Names a mistake from the text on either side of the place where parsing stopped.
fn common_mistake(before: &[u8], after: &[u8]) -> Option<&'static str> {
    let follows_comma = before.trim_ascii_end().ends_with(b",");
    match (before, after) {
        (_, [b'/', b'/' | b'*', ..] | [b'#', ..]) => {
            Some("it has a comment, which JSON does not allow; remove it")
        }
        ([.., b'0'..=b'9', b','], [b'0'..=b'9', ..]) => {
            Some("this number has a decimal comma; write it with a point")
        }
        (_, [b']' | b'}', ..]) if follows_comma => {
            Some("there is a trailing comma before the bracket; remove it")
        }
        // A single quote, or the UTF-8 of a word processor's curly quotes.
        (_, [b'\'', ..] | [0xe2, 0x80, 0x98 | 0x99 | 0x9c..=0x9e, ..]) => {
            Some("text must be in straight double quotes, as in \"span\"; replace these")
        }
        _ => None,
    }
}

#[derive(Default)]
struct Tally {
    lists: Cell<usize>,
    values: Cell<usize>,
    past_limit: Cell<bool>,
}

/// Counts what is in any JSON, and refuses a repeated key, which would silently hide the earlier
/// value.
#[derive(Clone, Copy)]
struct Walk<'a> {
    tally: &'a Tally,
}

impl Walk<'_> {
    fn open_list(self) {
        self.tally.lists.set(self.tally.lists.get() + 1);
    }

    /// Called for each item, with its number in its own list.
    fn count_item<E: serde::de::Error>(self, number: usize) -> std::result::Result<(), E> {
        let tally = self.tally;
        tally.values.set(tally.values.get() + 1);
        if tally.lists.get() > MAX_LISTS || number > MAX_ITEMS || tally.values.get() > MAX_VALUES {
            tally.past_limit.set(true);
            return Err(E::custom("too large"));
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Walk<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> std::result::Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// Visitor's methods for the values that hold no others, which need no check.
macro_rules! accept {
    ($($method:ident($($kind:ty)?)),*) => {
        $(fn $method<E>(self $(, _: $kind)?) -> std::result::Result<(), E> { Ok(()) })*
    };
}

impl<'de> Visitor<'de> for Walk<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("JSON")
    }

    accept!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        self.open_list();
        let mut count = 0;
        while items.next_element_seed(self)?.is_some() {
            count += 1;
            self.count_item(count)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> std::result::Result<(), A::Error> {
        self.open_list();
        let mut seen = BTreeSet::new();
        while let Some(key) = entries.next_key::<String>()? {
            if let Some(key) = seen.replace(key) {
                return Err(A::Error::custom(format!(
                    "the key {} appears twice",
                    quoted(&key)
                )));
            }
            entries.next_value_seed(self)?;
            self.count_item(seen.len())?;
        }
        Ok(())
    }
}
