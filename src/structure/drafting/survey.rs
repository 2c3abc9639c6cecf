//! Finds a drawing's joints, and everything wrong with its geometry, each with its place.

use schemars::JsonSchema;
use serde::Serialize;

use crate::base::words::{figure, quoted, rounded_up};
use crate::geometry::plane::{
    Contact, Locator, NEAR_MISS, Point, Polygon, PolygonFault, find_contacts,
};
use crate::numerics::sets::Sets;
use crate::schema::vector::Vector;
use crate::structure::Description;

/// More marks than this would bury the drawing, and a heap of blocks must not take long.
const MAX_PROBLEMS: usize = 200;

#[derive(Debug, Default, Serialize, JsonSchema)]
pub(crate) struct Survey {
    pub joints: Vec<FoundJoint>,
    pub problems: Vec<Problem>,
    /// Whether there are more problems than those listed.
    pub more: bool,
    /// A tolerance that would close the gaps and shallow overlaps found.
    pub gap: f64,
}

#[derive(Debug, Serialize, JsonSchema)]
pub(crate) struct FoundJoint {
    pub blocks: [String; 2],
    pub ends: [[f64; 2]; 2],
}

#[derive(Debug, Serialize, JsonSchema)]
pub(crate) struct Problem {
    pub kind: ProblemKind,
    pub at: [f64; 2],
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ProblemKind {
    Outline,
    Overlap,
    Gap,
    Loose,
}

impl Survey {
    pub fn of(description: &Description) -> Self {
        if description.is_solid() {
            return Self::default();
        }
        let (origin, shapes) = description.shapes();
        let mut problems = Vec::new();
        let mut report = |kind, at: Point, message| {
            problems.push(Problem {
                kind,
                at: (at + origin).into(),
                message,
            })
        };
        let mut sound = Vec::new();
        for (block, shape) in description.blocks.iter().zip(&shapes) {
            let name = quoted(&block.id);
            match *shape {
                Ok(ref shape) => sound.push((block, shape)),
                Err(PolygonFault::Crossing(at)) => {
                    report(ProblemKind::Outline, at, format!("{name} crosses itself"))
                }
                Err(PolygonFault::NoArea) => report(
                    ProblemKind::Outline,
                    Point::from(block.polygon[0]) - origin,
                    format!("{name} has no area"),
                ),
            }
        }
        let (polygons, tolerances): (Vec<&Polygon>, Vec<f64>) = sound
            .iter()
            .map(|(_, shape)| (&shape.polygon, shape.tolerance))
            .unzip();
        let found = find_contacts(&polygons, &tolerances, MAX_PROBLEMS, |a, b| {
            !(sound[a].0.fixed && sound[b].0.fixed)
        });
        let pair = |[a, b]: [usize; 2]| {
            format!("{} and {}", quoted(&sound[a].0.id), quoted(&sound[b].0.id))
        };
        let length = |value: f64| format!("{} {}", figure(value, 2), description.units.length);
        let mut widest: f64 = 0.0;
        let mut groups = Sets::new(sound.len() + 1);
        for overlap in &found.overlaps {
            let message = format!(
                "{} overlap by about {}",
                pair(overlap.polygons),
                length(overlap.depth)
            );
            report(ProblemKind::Overlap, overlap.at, message);
            groups.join(overlap.polygons[0], overlap.polygons[1]);
            // The depth found for a wedge is about half its greatest.
            let shallow = overlap
                .polygons
                .iter()
                .all(|&block| overlap.depth < NEAR_MISS * polygons[block].size());
            widest = widest.max(if shallow { 2.0 * overlap.depth } else { 0.0 });
        }
        for &Contact {
            polygons: blocks,
            ends,
            gap,
        } in &found.near_misses
        {
            report(
                ProblemKind::Gap,
                ends[0].lerp(&ends[1], 0.5),
                format!("{} are {} apart", pair(blocks), length(gap)),
            );
            widest = widest.max(gap);
        }
        // A block that a gap cuts off is not reported again as loose.
        for contact in found.touching.iter().chain(&found.near_misses) {
            groups.join(contact.polygons[0], contact.polygons[1]);
        }
        let locator = Locator::new(polygons.clone(), &tolerances);
        for tie in &description.ties {
            let holder = |id: &Option<String>, at: Vector| match id {
                Some(id) => sound.iter().position(|(block, _)| block.id == *id),
                None => locator.at(Point::from(at) - origin).first().copied(),
            };
            let holders = holder(&tie.from_block, tie.from).zip(holder(&tie.to_block, tie.to));
            holders.into_iter().for_each(|(a, b)| groups.join(a, b));
        }
        let supports: Vec<usize> = (0..sound.len())
            .filter(|&block| sound[block].0.fixed)
            .collect();
        supports
            .iter()
            .for_each(|&block| groups.join(block, sound.len()));
        if !supports.is_empty() && found.overlaps.len() < MAX_PROBLEMS {
            // One mark for each group, on its first block.
            let supported = groups.name(sound.len());
            for block in
                (0..sound.len()).filter(|&block| block != supported && groups.name(block) == block)
            {
                let message = format!("{} reaches no support", quoted(&sound[block].0.id));
                report(ProblemKind::Loose, polygons[block].centroid, message);
            }
        }
        let smallest = polygons
            .iter()
            .map(|polygon| polygon.size())
            .reduce(f64::min)
            .unwrap_or(1.0);
        let joint = |contact: &Contact| FoundJoint {
            blocks: contact.polygons.map(|block| sound[block].0.id.clone()),
            ends: contact.ends.map(|end| (end + origin).into()),
        };
        let more = problems.len() >= MAX_PROBLEMS;
        problems.truncate(MAX_PROBLEMS);
        let gap = rounded_up(
            if widest > 0.0 {
                widest
            } else {
                NEAR_MISS * smallest
            },
            1,
        );
        Self {
            joints: found.touching.iter().map(joint).collect(),
            problems,
            more,
            gap,
        }
    }
}
