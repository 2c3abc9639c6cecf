//! Turns a template into blocks and loads.

mod arch;
mod block;
mod ring;
mod wall;

use crate::document::Document;
use crate::document::blocks::{Block, Case, Load};
use crate::document::template::Template;
use crate::error::Result;
use crate::geometry::Point;

/// What a template adds to a document.
#[derive(Default)]
struct Parts {
    blocks: Vec<Block>,
    loads: Vec<Load>,
}

impl Parts {
    fn add_block(&mut self, id: impl Into<String>, polygon: impl IntoIterator<Item = Point>, fixed: bool) {
        let polygon = polygon.into_iter().map(Into::into).collect();
        self.blocks.push(Block { id: id.into(), polygon, fixed, ..Block::default() });
    }

    /// Fixed ground under `x`, with its top at `level`, a little wider than what stands on it.
    fn add_ground(&mut self, x: [f64; 2], level: f64, structure_size: f64) {
        let margin = 0.06 * structure_size;
        self.add_block("ground", rectangle([x[0] - margin, x[1] + margin], [level - margin, level]), true);
    }

    fn add_sideways_load(&mut self) {
        self.loads.push(Load::Body { case: Case::Live, factor: [1.0, 0.0], block: None });
    }

    fn add_point_load(&mut self, case: Case, at: Point, force: [f64; 2], block: Option<String>) {
        self.loads.push(Load::Point { case, at: Some(at.into()), force, block });
    }
}

fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> [Point; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]].map(Point::from)
}

/// The document with its template, if it has one, written out as blocks and loads. They follow
/// those that it lists, so that messages about the listed ones keep their indices.
pub(crate) fn expand(document: &Document) -> Result<Document> {
    let mut expanded = document.clone();
    let parts = match &expanded.template.take() {
        None => Parts::default(),
        Some(Template::Arch(arch)) => arch::parts(arch)?,
        Some(Template::Wall(wall)) => wall::parts(wall)?,
        Some(Template::Block(block)) => block::parts(block),
    };
    expanded.blocks.extend(parts.blocks);
    expanded.loads.extend(parts.loads);
    Ok(expanded)
}
