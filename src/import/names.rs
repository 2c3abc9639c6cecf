//! What the name of a layer or a block says that it is.

const SUPPORT: &[&str] = &[
    "support", "ground", "fixed", "terrain", "subsoil", "bedrock",
];
/// Words that may stand beside one of those without changing what it means.
const QUALIFIERS: &[&str] = &[
    "left",
    "right",
    "middle",
    "centre",
    "center",
    "central",
    "north",
    "south",
    "east",
    "west",
    "front",
    "rear",
    "lower",
    "upper",
    "top",
    "bottom",
    "inner",
    "outer",
    "end",
    "side",
    "the",
    "of",
    "line",
    "level",
    "plane",
    "surface",
    "profile",
    "outline",
    "layer",
    "block",
    "object",
    "mesh",
    "cube",
    "box",
    "solid",
    "base",
    "plate",
    "pad",
    "slab",
    "existing",
    "natural",
    "rigid",
    "site",
    "topo",
    "copy",
    "abutment",
    "foundation",
    "footing",
];
/// With "fixed", the name of any part is a plain statement: "fixed pier".
const NEGATIONS: &[&str] = &[
    "not", "non", "un", "no", "above", "over", "on", "to", "light", "glazing", "window",
];

const MASONRY: &[&str] = &[
    "stone",
    "masonry",
    "wall",
    "brick",
    "brickwork",
    "stonework",
    "block",
    "voussoir",
    "joint",
    "arch",
    "ring",
    "lintel",
    "jamb",
    "sill",
    "pier",
    "surround",
    "quoin",
    "ashlar",
    "rubble",
    "course",
    "conci",
    "muratura",
    "pietre",
    "giunti",
    "mauerwerk",
    "steine",
    "fugen",
    "pierre",
    "sillare",
    "dovela",
];
const OPENINGS: &[&str] = &[
    "door", "window", "opening", "void", "glaz", "glazing", "porta", "porte", "finestra",
    "finestre", "aperture", "infissi", "tür", "türen", "tueren", "fenster", "fenêtre", "fenetre",
    "puerta", "ventana", "hueco",
];

/// What is not part of the structure, each with the words for it in English, Italian, German,
/// French and Spanish.
const FURNITURE: [(&str, &[&str]); 7] = [
    (
        FRAME,
        &[
            "frame",
            "border",
            "sheet",
            "viewport",
            "vport",
            "squadratura",
            "rahmen",
            "cadre",
            "marco",
        ],
    ),
    (
        TITLE,
        &[
            "title",
            "titleblock",
            "ttlb",
            "legend",
            "logo",
            "cartiglio",
            "schriftfeld",
            "plankopf",
            "cartouche",
        ],
    ),
    (
        AXES,
        &[
            "axis",
            "axe",
            "grid",
            "gridline",
            "centreline",
            "centerline",
            "datum",
            "construction",
            "asse",
            "assi",
            "achse",
            "achsen",
            "eje",
        ],
    ),
    (
        DIMENSIONS,
        &[
            "dim",
            "dimension",
            "quote",
            "quota",
            "bemassung",
            "bemaßung",
            "cote",
            "cotation",
            "cota",
        ],
    ),
    ("definition points", &["defpoint"]),
    (
        "annotation",
        &[
            "text",
            "anno",
            "annotation",
            "note",
            "label",
            "leader",
            "symbol",
            "scalebar",
            "arrow",
            "testi",
            "testo",
            "texte",
        ],
    ),
    (
        "fittings",
        &[
            "furniture",
            "tree",
            "vegetation",
            "people",
            "railing",
            "pipe",
            "gutter",
            "scaffold",
        ],
    ),
];

pub(super) const DOORS: &str = "doors or windows";
pub(super) const FRAME: &str = "a frame";
pub(super) const TITLE: &str = "a title block";
pub(super) const AXES: &str = "axes";
pub(super) const DIMENSIONS: &str = "dimensions";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Unknown,
    Masonry,
    Support,
    Openings,
    /// Lines that fill an area with a pattern, unless they are outlines.
    Hatching,
    Furniture(&'static str),
}

/// The words of a name in lower case, parted wherever it has no letter.
fn words(name: &str) -> Vec<String> {
    name.split(|letter: char| !letter.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The same, also parted at each capital within a word, as in "LeftSupport".
fn camel_words(name: &str) -> Vec<String> {
    let mut parted = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && parted.ends_with(char::is_lowercase) {
            parted.push(' ');
        }
        parted.push(letter);
    }
    words(&parted)
}

/// Whether a word or its singular is in a list.
fn is_among(word: &str, list: &[&str]) -> bool {
    list.contains(&word)
        || word
            .strip_suffix('s')
            .is_some_and(|singular| list.contains(&singular))
}

/// Whether a name plainly means a support. A block that is fixed by mistake makes a structure look
/// stronger, so "wall above ground" and "Ground storey" do not count.
pub(super) fn names_a_support(name: &str) -> bool {
    let is_plain = |words: Vec<String>| {
        // Letters and pairs of letters are the prefixes of a layer standard.
        let is_qualifier = |word: &str| is_among(word, QUALIFIERS) || word.len() <= 2;
        let is_support = |word: &str| {
            let stem = word.trim_end_matches('s');
            is_among(word, SUPPORT)
                || stem
                    .strip_suffix("support")
                    .is_some_and(|start| is_among(start, QUALIFIERS))
        };
        let says_fixed = words.iter().any(|word| word == "fixed");
        let fits = |word: &String| {
            is_support(word) || is_qualifier(word) || says_fixed && is_among(word, MASONRY)
        };
        words.iter().any(|word| is_support(word))
            && words.iter().all(fits)
            && !words.iter().any(|word| is_among(word, NEGATIONS))
    };
    is_plain(words(name)) || is_plain(camel_words(name))
}

/// The last word that we know decides, so that "A-WALL-DIMS" holds dimensions and "Door jambs"
/// masonry.
pub(super) fn meaning(name: &str) -> Meaning {
    if names_a_support(name) {
        return Meaning::Support;
    }
    let of_word = |word: &String| {
        let furniture = FURNITURE.iter().find(|(_, list)| is_among(word, list));
        match furniture {
            Some((what, _)) => Some(Meaning::Furniture(what)),
            None if is_among(word, MASONRY) => Some(Meaning::Masonry),
            None if is_among(word, OPENINGS) => Some(Meaning::Openings),
            None if is_among(word, &["hatch", "hatching", "patt", "pattern"]) => {
                Some(Meaning::Hatching)
            }
            None => None,
        }
    };
    let mut known: Vec<Meaning> = camel_words(name).iter().filter_map(of_word).collect();
    if known.is_empty() {
        known = words(name).iter().filter_map(of_word).collect();
    }
    match known[..] {
        [.., title @ Meaning::Furniture(TITLE), Meaning::Masonry] => title,
        [.., Meaning::Openings, Meaning::Furniture(FRAME)] => Meaning::Openings,
        [.., Meaning::Masonry, Meaning::Furniture(FRAME)] => Meaning::Masonry,
        [.., last] => last,
        [] => Meaning::Unknown,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_makes_a_support_only_when_it_plainly_means_one() {
        let plain = [
            "SUPPORTS",
            "A-Ground",
            "fixed_2",
            "LeftSupport",
            "FixedBlocks",
            "gRoUnD",
            "leftsupport",
        ];
        for name in plain
            .into_iter()
            .chain(["Ground line", "fixed pier", "support.001"])
        {
            assert!(names_a_support(name), "{name}");
        }
        let others = [
            "Background",
            "BackGround",
            "unsupported",
            "Ground floor",
            "GroundFloor",
            "not fixed",
            "0",
        ];
        let parts = [
            "wall above ground",
            "Ground storey",
            "A-WALL-GROUND",
            "roof support",
            "block on ground",
        ];
        for name in others.into_iter().chain(parts) {
            assert!(!names_a_support(name), "{name}");
        }
    }

    #[test]
    fn the_last_known_word_of_a_layer_decides() {
        assert_eq!(meaning("A-WALL-DIMS"), Meaning::Furniture(DIMENSIONS));
        assert_eq!(meaning("Dimension stone"), Meaning::Masonry);
        assert_eq!(meaning("Title block"), Meaning::Furniture(TITLE));
        assert_eq!(meaning("WindowFrames"), Meaning::Openings);
        assert_eq!(meaning("Door jambs"), Meaning::Masonry);
        assert_eq!(meaning("Layer 3"), Meaning::Unknown);
    }
}
