//! What entities refer to: blocks, layers, line types and objects. Names are kept in capitals, as
//! DXF ignores their case.

use std::collections::BTreeMap;

use encoding_rs::Encoding;

use super::coordinates::vector;
use super::entity::{Entity, entities};
use super::pairs::{Pair, Record};
use crate::base::error::Result;
use crate::geometry::space::Point3;
use crate::import::sketch::Pen;

const FROZEN: u32 = 1;
/// White, in the index of colours.
const DEFAULT_COLOUR: f64 = 7.0;

/// A named group of entities, and the point of it that an insert places.
pub(super) struct Definition<'a> {
    pub base: Point3,
    pub entities: Vec<Entity<'a>>,
}

pub(super) struct LayerEntry<'a> {
    pub hidden: bool,
    pub line_type: &'a [u8],
}

pub(super) struct Tables<'a> {
    pub definitions: BTreeMap<Vec<u8>, Definition<'a>>,
    pub layers: BTreeMap<Vec<u8>, LayerEntry<'a>>,
    /// Whether each line type has dashes.
    line_types: BTreeMap<Vec<u8>, bool>,
    /// By their handles.
    objects: BTreeMap<&'a [u8], Record<'a>>,
    encoding: &'static Encoding,
}

/// How an insert is clipped.
pub(super) enum Clipping<'a> {
    Whole,
    Inside(Record<'a>),
    /// Only what is outside the boundary is on show.
    Inverted,
}

impl<'a> Tables<'a> {
    /// From the sections TABLES, BLOCKS and OBJECTS, and the header's `$DWGCODEPAGE`.
    pub fn read(
        [symbols, blocks, objects]: [&'a [Record<'a>]; 3],
        page: Option<Pair>,
    ) -> Result<Self> {
        let mut tables = Self {
            definitions: BTreeMap::new(),
            layers: BTreeMap::new(),
            line_types: BTreeMap::new(),
            objects: objects
                .iter()
                .map(|&object| (object.text(5), object))
                .collect(),
            encoding: code_page(page),
        };

        // Names are looked up without regard to case.
        for symbol in symbols {
            let name = symbol.text(2).to_ascii_uppercase();
            if symbol.kind() == b"LAYER" {
                // A negative colour turns a layer off.
                let hidden = symbol.has(70, FROZEN)? || symbol.number(62, DEFAULT_COLOUR)? < 0.0;
                tables.layers.insert(
                    name,
                    LayerEntry {
                        hidden,
                        line_type: symbol.text(6),
                    },
                );
            } else if symbol.kind() == b"LTYPE" {
                tables
                    .line_types
                    .insert(name, symbol.numbers(49)?.iter().any(|&dash| dash < 0.0));
            }
        }

        for block in blocks.split(|record| record.kind() == b"ENDBLK") {
            let Some((&head, body)) = block.split_first() else {
                continue;
            };
            let definition = Definition {
                base: vector(head, 10, [0.0; 3])?,
                entities: entities(body),
            };
            tables
                .definitions
                .insert(head.text(2).to_ascii_uppercase(), definition);
        }
        Ok(tables)
    }

    pub fn name(&self, bytes: &[u8]) -> String {
        let in_code_page = |_| self.encoding.decode_without_bom_handling(bytes).0.into();
        std::str::from_utf8(bytes).map_or_else(in_code_page, str::to_owned)
    }

    /// A line type that the file does not define is judged by its name.
    pub fn pen(&self, line_type: &[u8]) -> Pen {
        let name = line_type.to_ascii_uppercase();
        let has = |words: &[&str]| {
            words
                .iter()
                .any(|word| String::from_utf8_lossy(&name).contains(word))
        };
        if has(&["CENT", "DASHDOT", "PHANTOM", "DIVIDE"]) {
            Pen::Chain
        } else if self.line_types.get(&name) == Some(&true) || has(&["DASH", "HIDDEN", "DOT"]) {
            Pen::Dashed
        } else {
            Pen::Solid
        }
    }

    /// The filter hangs from the insert's extension dictionary, under ACAD_FILTER and SPATIAL.
    pub fn clipping(&self, insert: Record) -> Clipping<'a> {
        let filter = self
            .entry(insert, b"ACAD_FILTER")
            .and_then(|filters| self.child(filters, b"SPATIAL"));
        match filter {
            Some(filter) if self.entry(filter, b"ACAD_XREC_ROUNDTRIP").is_some() => {
                Clipping::Inverted
            }
            Some(filter) => Clipping::Inside(filter),
            None => Clipping::Whole,
        }
    }

    fn entry(&self, owner: Record, key: &[u8]) -> Option<Record<'a>> {
        let handle = Some(owner.text(360)).filter(|handle| !handle.is_empty())?;
        self.child(*self.objects.get(handle)?, key)
    }

    fn child(&self, dictionary: Record, key: &[u8]) -> Option<Record<'a>> {
        let entry = dictionary
            .0
            .windows(2)
            .find(|two| two[0].code == 3 && two[0].text() == key)?;
        self.objects.get(entry[1].text()).copied()
    }
}

/// Names are in UTF-8 since AutoCAD 2007, and before that in a code page such as `ANSI_1251`.
fn code_page(pair: Option<Pair>) -> &'static Encoding {
    let name = String::from_utf8_lossy(pair.map_or(b"", |pair| pair.text())).into_owned();
    match name.trim_start_matches(|letter: char| !letter.is_ascii_digit()) {
        "932" => encoding_rs::SHIFT_JIS,
        "936" => encoding_rs::GBK,
        "949" => encoding_rs::EUC_KR,
        "950" => encoding_rs::BIG5,
        number => Encoding::for_label(format!("windows-{number}").as_bytes())
            .unwrap_or(encoding_rs::WINDOWS_1252),
    }
}
