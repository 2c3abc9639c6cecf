//! Finds a drawing's joints, and everything wrong with its geometry, each with its place.

use schemars::JsonSchema;
use serde::Serialize;

use crate::base::words::{figure, quoted, rounded_up};
use crate::geometry::plane::{Contact, Contacts, Locator, NEAR_MISS, Point, PolygonFault};
use crate::numerics::sets::DisjointSets;
use crate::schema::vector::Vector;
use crate::structure::Description;
use crate::structure::build::Outlines;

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
    /// It is empty for a model in space.
    pub fn of(description: &Description) -> Self {
        if description.is_solid() {
            return Self::default();
        }
        let drawing = Drawing::new(description);

        let mut problems = drawing.faulty_outlines();
        problems.extend(drawing.overlaps());
        problems.extend(drawing.gaps());
        problems.extend(drawing.loose_groups());
        let more = problems.len() >= MAX_PROBLEMS;
        problems.truncate(MAX_PROBLEMS);

        Self {
            joints: drawing.joints(),
            problems,
            more,
            gap: rounded_up(drawing.closing_tolerance(), 1),
        }
    }

    pub(super) fn has_problem(&self, kind: ProblemKind) -> bool {
        self.problems.iter().any(|problem| problem.kind == kind)
    }
}

/// The contacts among the sound outlines. A `shape` is an index among those.
struct Drawing<'a> {
    description: &'a Description,
    outlines: Outlines,
    contacts: Contacts,
}

impl<'a> Drawing<'a> {
    fn new(description: &'a Description) -> Self {
        let outlines = Outlines::of(description);
        let contacts = outlines.contacts(MAX_PROBLEMS);
        Self {
            description,
            outlines,
            contacts,
        }
    }

    fn id(&self, shape: usize) -> &str {
        &self.description.blocks[self.outlines.shapes[shape].block].id
    }

    fn size(&self, shape: usize) -> f64 {
        self.outlines.shapes[shape].polygon.size()
    }

    fn pair_text(&self, [a, b]: [usize; 2]) -> String {
        format!("{} and {}", quoted(self.id(a)), quoted(self.id(b)))
    }

    fn length_text(&self, length: f64) -> String {
        format!("{} {}", figure(length, 2), self.description.units.length)
    }

    fn in_document(&self, point: Point) -> [f64; 2] {
        (point + self.outlines.origin).into()
    }

    fn problem(&self, kind: ProblemKind, at: Point, message: String) -> Problem {
        Problem {
            kind,
            at: self.in_document(at),
            message,
        }
    }

    fn joints(&self) -> Vec<FoundJoint> {
        let joint = |contact: &Contact| FoundJoint {
            blocks: contact.polygons.map(|shape| self.id(shape).to_owned()),
            ends: contact.ends.map(|end| self.in_document(end)),
        };
        self.contacts.touching.iter().map(joint).collect()
    }

    fn faulty_outlines(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for outline in &self.outlines.faulty {
            let block = &self.description.blocks[outline.block];
            let (at, fault) = match outline.fault {
                PolygonFault::Crossing(at) => (at, "crosses itself"),
                PolygonFault::NoArea => (
                    Point::from(block.polygon[0]) - self.outlines.origin,
                    "has no area",
                ),
            };
            let message = format!("{} {fault}", quoted(&block.id));
            problems.push(self.problem(ProblemKind::Outline, at, message));
        }
        problems
    }

    fn overlaps(&self) -> impl Iterator<Item = Problem> {
        self.contacts.overlaps.iter().map(|overlap| {
            let pair = self.pair_text(overlap.polygons);
            let message = format!(
                "{pair} overlap by about {}",
                self.length_text(overlap.depth)
            );
            self.problem(ProblemKind::Overlap, overlap.at, message)
        })
    }

    fn gaps(&self) -> impl Iterator<Item = Problem> {
        self.contacts.near_misses.iter().map(|miss| {
            let pair = self.pair_text(miss.polygons);
            let message = format!("{pair} are {} apart", self.length_text(miss.gap));
            let [start, end] = miss.ends;
            self.problem(ProblemKind::Gap, start.lerp(&end, 0.5), message)
        })
    }

    /// One mark for each group of blocks that reaches no support, on its first block.
    fn loose_groups(&self) -> Vec<Problem> {
        // With no support, or with a search that stopped early, sound blocks would seem loose.
        let shapes = &self.outlines.shapes;
        let has_support = shapes.iter().any(|shape| shape.fixed);
        if !has_support || self.contacts.overlaps.len() >= MAX_PROBLEMS {
            return Vec::new();
        }

        // One more member stands for the earth, to which every support is joined.
        let earth = shapes.len();
        let mut groups = DisjointSets::new(shapes.len() + 1);
        for [a, b] in self.connected_pairs() {
            groups.join(a, b);
        }
        for (index, shape) in shapes.iter().enumerate() {
            if shape.fixed {
                groups.join(index, earth);
            }
        }

        let supported = groups.leader(earth);
        let mut problems = Vec::new();
        for (index, shape) in shapes.iter().enumerate() {
            let is_first_of_group = groups.leader(index) == index;
            if is_first_of_group && index != supported {
                let message = format!("{} reaches no support", quoted(self.id(index)));
                problems.push(self.problem(ProblemKind::Loose, shape.polygon.centroid, message));
            }
        }
        problems
    }

    /// The shapes that touch or are tied. Gaps and overlaps count too, so that a block which one of
    /// them cuts off is not reported again as loose.
    fn connected_pairs(&self) -> Vec<[usize; 2]> {
        let Contacts {
            touching,
            near_misses,
            overlaps,
        } = &self.contacts;
        let mut pairs: Vec<_> = overlaps.iter().map(|overlap| overlap.polygons).collect();
        pairs.extend(
            touching
                .iter()
                .chain(near_misses)
                .map(|contact| contact.polygons),
        );

        let tolerances = self.outlines.tolerances();
        let locator = Locator::new(self.outlines.polygons(), &tolerances);
        let holder = |id: &Option<String>, at: Vector| match id {
            Some(id) => (0..self.outlines.shapes.len()).find(|&shape| self.id(shape) == id),
            None => locator
                .at(Point::from(at) - self.outlines.origin)
                .first()
                .copied(),
        };
        for tie in &self.description.ties {
            if let (Some(a), Some(b)) = (
                holder(&tie.from_block, tie.from),
                holder(&tie.to_block, tie.to),
            ) {
                pairs.push([a, b]);
            }
        }
        pairs
    }

    /// The widest gap or shallow overlap. With neither, the width of a near miss at the smallest
    /// block.
    fn closing_tolerance(&self) -> f64 {
        let mut widest: f64 = 0.0;
        for overlap in &self.contacts.overlaps {
            let is_shallow = |&shape: &usize| overlap.depth < NEAR_MISS * self.size(shape);
            if overlap.polygons.iter().all(is_shallow) {
                // The depth found for a wedge is about half its greatest.
                widest = widest.max(2.0 * overlap.depth);
            }
        }
        for miss in &self.contacts.near_misses {
            widest = widest.max(miss.gap);
        }
        if widest > 0.0 {
            return widest;
        }

        let sizes = (0..self.outlines.shapes.len()).map(|shape| self.size(shape));
        NEAR_MISS * sizes.reduce(f64::min).unwrap_or(1.0)
    }
}
