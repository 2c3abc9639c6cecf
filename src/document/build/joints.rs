//! Finds the joints, and checks that they hold the model together.

use super::Builder;
use crate::assembly::Joint;
use crate::document::blocks::FRICTION;
use crate::error::{Error, Result};
use crate::geometry::{Contact, Contacts, Overlap, find_contacts};
use crate::words::counted;

impl Builder<'_> {
    pub(super) fn add_joints(&mut self) -> Result<()> {
        let blocks = &self.model.assembly.blocks;
        let polygons: Vec<_> = blocks.iter().map(|block| &block.polygon).collect();
        let found = find_contacts(&polygons, &self.tolerances, |a, b| !(blocks[a].fixed && blocks[b].fixed));
        let Contacts { touching, near_misses } = found.map_err(|overlap| self.overlap_error(overlap))?;
        if self.document.joints.friction.is_none() {
            self.model.warnings.push(format!("No friction was given, so {FRICTION} was assumed. Set joints.friction."));
        }
        let friction = self.document.joints.friction.unwrap_or(FRICTION);
        let given = &self.document.joints;
        let cohesion = given.cohesion.unwrap_or(0.0);
        let tension = given.tensile_strength.unwrap_or(0.0).min(cohesion / friction);
        let joint = |&Contact { polygons: [a, b], ends, .. }: &Contact| {
            let area = (ends[1] - ends[0]).norm() * self.thickness(a).min(self.thickness(b));
            let stresses = [cohesion, tension, given.compressive_strength.unwrap_or(f64::INFINITY)];
            let [cohesion, tension, compression] =
                stresses.map(|stress| self.document.units.force_per_area(stress) * area);
            Joint { blocks: [a, b], ends, friction, cohesion, tension, compression }
        };
        self.model.assembly.joints = touching.iter().map(joint).collect();
        if let Some(narrowest) = near_misses.iter().min_by(|a, b| a.gap.total_cmp(&b.gap)) {
            let [a, b] = narrowest.polygons.map(|block| self.name(block));
            let (gap, at) =
                (self.length(narrowest.gap), self.position(narrowest.ends[0].lerp(&narrowest.ends[1], 0.5)));
            self.model.warnings.push(format!(
                "Faces nearly touch in {}, which carry no force: {a} and {b} are {gap} apart near {at}. If they should be \
                 joints, close the gaps or raise `tolerance`.",
                counted(near_misses.len(), "place")
            ));
        }
        Ok(())
    }

    fn overlap_error(&self, Overlap { polygons, at, depth }: Overlap) -> Error {
        let [a, b] = polygons.map(|block| self.name(block));
        let message = format!(
            "blocks {a} and {b} overlap by about {} near {}; move a corner so that they only touch, or raise \
             `tolerance` if this is rounding",
            self.length(depth),
            self.position(at)
        );
        Error::input(format!("blocks[{}]", polygons[1]), message)
    }

    /// Every free block must reach a support through joints. One that does not is a drawing error.
    pub(super) fn check_supported(&self) -> Result<()> {
        let assembly = &self.model.assembly;
        let mut neighbours = vec![Vec::new(); assembly.blocks.len()];
        for [a, b] in assembly.joints.iter().map(|joint| joint.blocks) {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let mut reached: Vec<bool> = assembly.blocks.iter().map(|block| block.fixed).collect();
        let mut frontier: Vec<usize> = (0..reached.len()).filter(|&block| reached[block]).collect();
        while let Some(block) = frontier.pop() {
            frontier.extend(neighbours[block].iter().filter(|&&next| !std::mem::replace(&mut reached[next], true)));
        }
        let loose = (0..reached.len()).filter(|&block| !reached[block]);
        let Some(block) = loose.min_by_key(|&block| !neighbours[block].is_empty()) else { return Ok(()) };
        let problem =
            if neighbours[block].is_empty() { "touches nothing" } else { "and those it touches reach no support" };
        let message = format!(
            "block {} {problem}. Blocks must share a straight stretch, not just a corner; close the gap, raise \
             `tolerance`, or remove the block",
            self.name(block)
        );
        Err(Error::input(format!("blocks[{block}]"), message))
    }
}
