//! A wall template as one material.

use super::layout::{Layout, Rectangle};
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::strength::masonry::Masonry;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::templates::{AsBuilt, Template, Wall, WallBond, as_built};

/// With fewer units than this along or up a wall, they are too large to be smeared.
const MIN_UNITS: f64 = 6.0;

/// A wall template as one material.
pub(super) struct Smeared<'a> {
    pub template: &'a Wall,
    pub masonry: Masonry,
    /// With its lengths divided by `size`. It has no rigid parts yet.
    pub layout: Layout,
    /// The wall's longer side.
    pub size: f64,
    pub course_height: f64,
}

impl<'a> Smeared<'a> {
    /// The masonry is the document's `cell`, or else the template's own units.
    pub fn new(job: &mut Job<'a>, cell: Option<&CellKeys>) -> Result<Self> {
        let template = lone_wall(job.description)?;
        let AsBuilt {
            course_height,
            openings,
        } = as_built(template)?;
        let masonry = match cell {
            Some(cell) => Masonry::of_cell(job, cell)?,
            None => Masonry::of_rigid_units(job, dry_pattern(template, course_height))?,
        };

        let outline = Point::new(template.length, template.height);
        if outline.x < MIN_UNITS * template.unit_length || outline.y < MIN_UNITS * course_height {
            job.warn(
                "The units are large for this wall, so one material describes it poorly. \
                 Compare with the blocks.",
            );
        }

        let size = outline.max();
        let scaled = |[low, high]: [Point; 2]| Rectangle {
            low: low / size,
            high: high / size,
        };
        let layout = Layout {
            size: outline / size,
            openings: openings.into_iter().map(scaled).collect(),
            rigid: Vec::new(),
            stations: Vec::new(),
        };
        Ok(Self {
            template,
            masonry,
            layout,
            size,
            course_height,
        })
    }
}

/// The description's wall, which must be all that there is.
fn lone_wall(description: &Description) -> Result<&Wall> {
    let Some(Template::Wall(template)) = &description.template else {
        return Err(Error::input(
            "template",
            "this analysis needs a template of type `wall`; add one",
        ));
    };

    let extras = [
        ("blocks", description.blocks.len()),
        ("ties", description.ties.len()),
        ("strips", description.strips.len()),
        ("restraints", description.restraints.len()),
    ];
    for (key, count) in extras {
        if count > 0 {
            return Err(Error::input(
                key,
                "a homogenized wall cannot have these; remove them, or use the `limit` analysis",
            ));
        }
    }
    Ok(template)
}

/// The template's bond, on joints of no thickness.
fn dry_pattern(template: &Wall, course_height: f64) -> Pattern {
    let shift = if template.bond == WallBond::Running {
        0.5
    } else {
        0.0
    };
    let unit = Point::new(template.unit_length, course_height);
    Pattern::shifted(unit, 0.0, 0.0, shift)
}
