//! Turns a file from another program into a document.
//!
//! A reader (`dxf`, `mesh` or `table`) gives what was drawn. `size` settles its unit, `joints`
//! closes its joints, and `structure` puts it on the ground. Every step adds to the notes, so that
//! nothing is lost or assumed silently.

mod drawn;
mod dxf;
mod formats;
mod joints;
mod mesh;
mod names;
mod options;
mod plane;
pub(crate) mod review;
mod size;
mod sketch;
mod skipped;
mod structure;
mod table;

use drawn::Drawn;
pub(crate) use drawn::Layer;
use formats::Contents;
pub(crate) use options::Choices;
pub use options::ImportOptions;
use options::Request;
use serde::Serialize;
use serde_json::json;
use structure::is_unsupported;

use crate::base::error::Result;
use crate::base::words::{counted, named, position};
use crate::document::Document;
use crate::geometry::plane::Point;
use crate::schema::units::LengthUnit;
use crate::structure::Description;
use crate::structure::drafting::Survey;
use crate::structure::expansion::expand;
use crate::structure::keys::blocks::Block;

/// A document made from a file.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Imported {
    /// The document, as JSON.
    pub document: String,
    /// What was skipped or assumed, and what still needs mending.
    pub warnings: Vec<String>,
}

/// A file that has been read.
pub(crate) struct Opened {
    pub document: Document,
    pub origin: Origin,
    pub warnings: Vec<String>,
}

pub(crate) enum Origin {
    Document,
    Curve,
    Drawing(Box<Proposals>),
}

/// What was made of a drawing, besides its document.
pub(crate) struct Proposals {
    pub layers: Vec<Layer>,
    pub openings: Vec<Block>,
    /// Lines that were not used. Text and the like have a single point.
    pub unused: Vec<Vec<Point>>,
    /// The width and height of the masonry.
    pub size: [f64; 2],
    pub joint_width: f64,
    pub grounded: bool,
    pub y_is_up: bool,
    /// Whether the stones are rubble, for which the spread of the answer is worth asking.
    pub irregular: bool,
    /// How to mark supports in this kind of file.
    marking: &'static str,
}

/// Reads a file for the page. A document is left as it is, whatever the options.
pub(crate) fn open(bytes: &[u8], options: &ImportOptions, choices: &Choices) -> Result<Opened> {
    read(
        bytes,
        &Request {
            is_for_page: true,
            ..Request::new(options, choices)?
        },
    )
}

/// Reads any format, which is told by the file's contents.
fn read(bytes: &[u8], request: &Request) -> Result<Opened> {
    let mut warnings = Vec::new();
    let (document, origin) = match formats::read(bytes, request, &mut warnings)? {
        Contents::Curve(document) => (document, Origin::Curve),
        Contents::Drawing(drawn) => build(drawn, request, &mut warnings)?,
        Contents::Document(document) if request.is_for_page => (document, Origin::Document),
        Contents::Document(mut document) => {
            amend(&mut document.description, request, &mut warnings)?;
            (document, Origin::Document)
        }
    };
    Ok(Opened {
        document,
        origin,
        warnings,
    })
}

/// Applies the options to a file that is a document already.
fn amend(description: &mut Description, request: &Request, notes: &mut Vec<String>) -> Result<()> {
    if let Some(unit) = request.unit {
        description.units.length = unit;
    }
    structure::fix_named(description, &request.options.supports)?;
    if request.options.tidy {
        structure::tidy(description, request, false, &[], notes)?;
    } else {
        structure::as_asked(description, request, None, notes)?;
    }
    Ok(())
}

/// Makes a document of a drawing, which stands up and can be analysed at once.
fn build(
    mut drawn: Drawn,
    request: &Request,
    notes: &mut Vec<String>,
) -> Result<(Document, Origin)> {
    let missed_taps = drawn.apply(&request.choices.taps);
    let unit = size::settle_unit(&drawn, request, notes);
    let is_solid = drawn.is_solid();
    let mut document = first_document(&mut drawn, unit)?;
    let description = &mut document.description;

    structure::fix_named(description, &request.options.supports)?;
    notes.extend(supports_note(&description.blocks));

    let steps = if request.options.tidy {
        structure::tidy(
            description,
            request,
            drawn.rests_on_lowest,
            &missed_taps,
            notes,
        )?
    } else {
        let resting = is_solid.then_some(drawn.rests_on_lowest);
        structure::as_asked(description, request, resting, notes)?;
        structure::Steps::default()
    };
    notes.push(
        "A drawing has no loads, so the live load is each block's weight, acting either way \
         along x."
            .to_owned(),
    );

    let proposals = Proposals {
        layers: drawn.layers,
        openings: drawn.openings,
        unused: drawn.unused,
        size: size::of(&document.description.blocks),
        joint_width: steps.joint_width,
        grounded: steps.grounded,
        y_is_up: drawn.y_is_up,
        irregular: steps.irregular,
        marking: drawn.marking,
    };
    Ok((document, Origin::Drawing(proposals.into())))
}

/// The blocks as drawn, under a sideways load in proportion to their weight.
fn first_document(drawn: &mut Drawn, unit: LengthUnit) -> Result<Document> {
    let sideways = if drawn.is_solid() {
        json!([1, 0, 0])
    } else {
        json!([1, 0])
    };
    let thickness = take_shared(&mut drawn.blocks, |block| &mut block.thickness);
    let unit_weight = take_shared(&mut drawn.blocks, |block| &mut block.unit_weight);
    Document::from_value(json!({
        "version": 1,
        "units": { "length": unit },
        "thickness": thickness,
        "unit_weight": unit_weight,
        "blocks": drawn.blocks,
        "loads": [{ "type": "body", "case": "live", "factor": sideways }],
        "analysis": { "type": "limit", "both_ways": true },
    }))
}

fn supports_note(blocks: &[Block]) -> Option<String> {
    let supports = blocks.iter().filter(|block| block.fixed);
    let ids: Vec<&str> = supports.map(|block| block.id.as_str()).collect();
    (!ids.is_empty()).then(|| format!("The supports are {}.", named(ids)))
}

/// Takes a value off the blocks if they all have it, so that it can be changed in one place.
fn take_shared(blocks: &mut [Block], field: fn(&mut Block) -> &mut Option<f64>) -> Option<f64> {
    let first = blocks.iter_mut().find_map(|block| *field(block))?;
    let is_shared = blocks
        .iter_mut()
        .all(|block| *field(block) == Some(first) || field(block).is_none() && block.fixed);
    if is_shared {
        for block in blocks.iter_mut() {
            *field(block) = None;
        }
    }
    is_shared.then_some(first)
}

/// What is still wrong with a document's geometry, in words.
pub(crate) fn problems(description: &Description) -> Result<Vec<String>> {
    const MAX_NAMED: usize = 10;
    let description = expand(description)?;
    if description.is_solid() {
        return Ok(description
            .solid_model()
            .err()
            .map(|error| format!("{error}."))
            .into_iter()
            .collect());
    }

    let Survey { problems, more, .. } = Survey::of(&description);
    let mut lines = Vec::new();
    for problem in problems.iter().take(MAX_NAMED) {
        lines.push(format!(
            "Near {}, {}.",
            position(problem.at),
            problem.message
        ));
    }
    if problems.len() > MAX_NAMED {
        let about = if more { "at least " } else { "" };
        lines.push(format!(
            "The geometry has {about}{}.",
            counted(problems.len() - MAX_NAMED, "more problem")
        ));
    }
    Ok(lines)
}

/// Reads a file for those who cannot see the problems marked on a drawing.
pub(crate) fn import(bytes: &[u8], options: &ImportOptions) -> Result<Imported> {
    let Opened {
        document,
        origin,
        mut warnings,
    } = read(bytes, &Request::new(options, &Choices::default())?)?;
    if is_unsupported(&document.description) {
        let marking = match &origin {
            Origin::Drawing(proposals) => proposals.marking,
            _ => "Mark the supports with \"fixed\": true",
        };
        warnings.push(format!(
            "Nothing is a support. {marking}, or have ground put under its feet with the option \
             `--ground`."
        ));
    }
    warnings.extend(problems(&document.description)?);
    Ok(Imported {
        document: document.to_json(),
        warnings,
    })
}
