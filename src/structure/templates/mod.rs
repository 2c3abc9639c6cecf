//! Turns a template into blocks and loads.

mod arch;
mod block;
mod bridge;
mod fill;
mod ring;
mod solids;
mod thinning;
mod wall;

pub(crate) use arch::{is_pier, reaches_a_springing, ring_overhang, thickest_seated};
pub(crate) use ring::Curve;
pub(crate) use solids::{ground_under, solid_block};
pub(crate) use thinning::thinned;
pub(crate) use wall::{as_built, laid};

use super::build::{LoadMark, Model};
use super::keys::blocks::{Block, Case, Load};
use super::keys::strengthening::Restraint;
use super::keys::template::Template;
use crate::base::error::{Error, Result};
use crate::geometry::plane::{Point, corners};
use crate::structure::Description;

/// What a template adds to a document.
#[derive(Default)]
struct Parts {
    blocks: Vec<Block>,
    loads: Vec<Load>,
    restraints: Vec<Restraint>,
    /// What to draw in place of the loads, where those are too many to tell the story.
    marks: Option<Vec<(Case, LoadMark)>>,
}

impl Parts {
    fn add_block(
        &mut self,
        id: impl Into<String>,
        polygon: impl IntoIterator<Item = Point>,
        fixed: bool,
    ) {
        let polygon = polygon.into_iter().map(Into::into).collect();
        self.blocks.push(Block {
            id: id.into(),
            polygon,
            fixed,
            ..Block::default()
        });
    }

    /// Fixed ground under `x`, with its top at `level`, a little wider than what stands on it.
    fn add_ground(&mut self, x: [f64; 2], level: f64, structure_size: f64) {
        let margin = 0.06 * structure_size;
        self.add_block(
            "ground",
            rectangle([x[0] - margin, x[1] + margin], [level - margin, level]),
            true,
        );
    }

    fn add_sideways_load(&mut self) {
        self.loads.push(Load::Body {
            case: Case::Live,
            factor: [1.0, 0.0].into(),
            block: None,
        });
    }

    fn add_point_load(&mut self, case: Case, at: Point, force: [f64; 2], block: Option<String>) {
        self.loads.push(Load::Point {
            case,
            at: Some(at.into()),
            force: force.into(),
            block,
        });
    }
}

fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> [Point; 4] {
    corners([Point::new(left, bottom), Point::new(right, top)])
}

/// The document with its template, if it has one, written out as blocks and loads. They follow
/// those that it lists, so that messages about the listed ones keep their indices.
pub(crate) fn expand(description: &Description) -> Result<Description> {
    let parts = match &description.template {
        Some(Template::Walls(walls)) => solids::walls(walls)?,
        Some(Template::Vault(vault)) => solids::vault(vault)?,
        Some(Template::Dome(dome)) => solids::dome(dome)?,
        _ => plane_parts(description)?,
    };
    with_parts(description, parts)
}

/// The model of a description in the plane.
pub(crate) fn model(description: &Description) -> Result<Model> {
    let mut parts = plane_parts(description)?;
    let marks = parts.marks.take();
    let mut model = with_parts(description, parts)?.model()?;
    if let Some(marks) = marks {
        let origin = model.assembly.origin;
        model.marks.truncate(description.loads.len());
        model.marks.extend(
            marks
                .into_iter()
                .map(|(case, mark)| (case, mark.moved(-origin))),
        );
    }
    Ok(model)
}

/// The templates in space are kept apart from these, so that the starter module needs none of their code.
fn plane_parts(description: &Description) -> Result<Parts> {
    match &description.template {
        None => Ok(Parts::default()),
        Some(Template::Arch(arch)) => arch::parts(arch),
        Some(Template::Wall(wall)) => wall::parts(wall),
        Some(Template::Block(block)) => Ok(block::parts(block)),
        Some(Template::Bridge(bridge)) => bridge::parts(bridge, description),
        Some(Template::Walls(_) | Template::Vault(_) | Template::Dome(_)) => Err(Error::input(
            "template.type",
            "this analysis is for plane models; use a plane template",
        )),
    }
}

/// The description with these parts in place of its template.
fn with_parts(description: &Description, parts: Parts) -> Result<Description> {
    let mut expanded = Description {
        template: None,
        ..description.clone()
    };
    for (index, strip) in expanded
        .strips
        .iter_mut()
        .enumerate()
        .filter(|(_, strip)| strip.path.is_empty())
    {
        let place = format!("strips[{index}]");
        let Some(Template::Arch(arch)) = &description.template else {
            return Err(Error::input(
                place,
                "only an arch template has faces; give the strip a `path` instead",
            ));
        };
        strip.path = arch::strip_path(arch, strip, &place)?;
    }
    expanded.blocks.extend(parts.blocks);
    expanded.loads.extend(parts.loads);
    expanded.restraints.extend(parts.restraints);
    Ok(expanded)
}
