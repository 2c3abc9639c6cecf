//! A wall as elastic parts, each a unit or half of one, and the points at which they touch.
//!
//! Parts are meshed on their own in nine-node rectangles. Wherever two edges overlap, the joint is
//! integrated by Simpson's rule, since Gauss's points make a stiff joint's tractions oscillate. A
//! joint's jump is the displacement of its upper or right face, less that of its other face.

use std::ops::Range;

use super::family::Family;
use super::layout::{Layout, Span};
use super::part::{NodeShare, Part};
use crate::fem::{ELEMENT_DOFS, Rectangle};
use crate::geometry::plane::Point;

/// The unknowns start with the top beam's: its movement to the right,
pub(super) const SWAY: usize = 0;
/// its movement upwards,
pub(super) const LIFT: usize = 1;
/// and its rotation times half its length, which is the lift of its right end by turning.
pub(super) const TURN: usize = 2;
pub(super) const BEAM_UNKNOWNS: usize = 3;

/// Simpson's rule: the weights of a stretch's start, its middle and its end.
pub(super) const SIMPSON: [f64; 3] = [1.0 / 6.0, 4.0 / 6.0, 1.0 / 6.0];
pub(super) const CONTACTS_PER_SEAM: usize = SIMPSON.len();

/// Two lengths are the same if they differ by less than this share.
const ROUND_OFF: f64 = 1e-9;
/// Edges that overlap by less than this share of a unit only meet at a corner.
const MIN_OVERLAP: f64 = 1e-6;

#[derive(Default)]
pub(super) struct Mesh {
    pub unknown_count: usize,
    pub parts: Vec<Part>,
    pub elements: Vec<Element>,
    /// The different sizes of element. There are few, so their stiffnesses are shared.
    pub shapes: Vec<Rectangle>,
    pub seams: Vec<Seam>,
    /// Those of each seam in turn.
    pub contacts: Vec<Contact>,
    /// The unknowns that move each contact, one contact after another.
    pub contact_unknowns: Vec<u32>,
    /// The jump that a unit of each of those gives its contact. These are the entries of B.
    pub jump_shares: Vec<JumpShare>,
}

pub(super) struct Element {
    pub unknowns: [u32; ELEMENT_DOFS],
    /// Its place in `Mesh::shapes`.
    pub shape: usize,
}

/// A straight stretch of joint.
#[derive(Debug, Clone)]
pub(super) struct Seam {
    pub family: Family,
    pub ends: [Point; 2],
    /// The part that it is drawn on: that above or to the right of it, or else the one below.
    pub part: usize,
    /// What is below or to the left of it, and what is above or to the right.
    pub sides: [Side; 2],
}

/// What one face of a joint belongs to.
#[derive(Debug, Clone, Copy)]
pub(super) enum Side {
    Ground,
    Part(usize),
    Beam,
}

/// A point at which a joint is integrated.
pub(super) struct Contact {
    pub family: Family,
    pub area: f64,
    /// Its stretch of `Mesh::contact_unknowns` and `Mesh::jump_shares`.
    pub terms: Range<usize>,
}

/// A contact's jump per unit of one unknown.
#[derive(Clone, Copy, Default)]
pub(super) struct JumpShare {
    pub opening: f64,
    pub slip: f64,
}

/// A level edge that a bed joint may lie on: that of one element, of the ground or of the beam.
#[derive(Clone, Copy)]
struct Edge {
    span: Span,
    side: Side,
}

/// How one unknown moves a point of a face.
struct Influence {
    unknown: usize,
    movement: Point,
}

impl Mesh {
    pub fn new(layout: &Layout) -> Self {
        let mut mesh = Self {
            unknown_count: BEAM_UNKNOWNS,
            ..Self::default()
        };
        let whole_length = |side| Edge {
            span: Span {
                from: 0.0,
                to: layout.length,
            },
            side,
        };

        let mut below = vec![whole_length(Side::Ground)];
        for course in 0..layout.courses.len() {
            let edges = mesh.add_course(course, layout);
            mesh.add_bed_joint(&below, &edges, layout.level(course), layout);
            below = edges;
        }

        let top = layout.level(layout.courses.len());
        mesh.add_bed_joint(&below, &[whole_length(Side::Beam)], top, layout);
        mesh
    }

    /// Adds a course's parts and the upright joints between them. Gives the edges of its elements,
    /// which are the same at its top and its bottom.
    fn add_course(&mut self, course: usize, layout: &Layout) -> Vec<Edge> {
        let mut edges: Vec<Edge> = Vec::new();
        for &unit in &layout.courses[course] {
            for (half, span) in layout.parts(unit).into_iter().enumerate() {
                let part = self.add_part(span, course, layout);

                // There is no joint across an opening.
                if let Some(&left) = edges.last()
                    && span.from - left.span.to < ROUND_OFF * layout.length
                {
                    // To the left of a unit's second half is the plane in which it may crack.
                    let family = if half == 0 {
                        Family::Head
                    } else {
                        Family::Unit
                    };
                    for row in self.parts[part].row_spans() {
                        let ends = [row.from, row.to].map(|y| Point::new(span.from, y));
                        self.add_seam(family, ends, [left.side, Side::Part(part)], layout);
                    }
                }

                let side = Side::Part(part);
                edges.extend(
                    self.parts[part]
                        .column_spans()
                        .map(|span| Edge { span, side }),
                );
            }
        }
        edges
    }

    /// Adds a part with its elements, and gives its index.
    fn add_part(&mut self, span: Span, course: usize, layout: &Layout) -> usize {
        let part = Part {
            low: Point::new(span.from, layout.level(course)),
            high: Point::new(span.to, layout.level(course + 1)),
            columns: layout.columns(span),
            rows: layout.refinement,
            first_unknown: self.unknown_count,
        };

        let shape = self.shape_index(&part);
        for row in 0..part.rows {
            for column in 0..part.columns {
                let unknowns = part.element_unknowns(column, row);
                self.elements.push(Element { unknowns, shape });
            }
        }

        self.unknown_count = part.end_of_unknowns();
        self.parts.push(part);
        self.parts.len() - 1
    }

    /// The place in `shapes` of a part's elements, which is added if new. All have the same height.
    fn shape_index(&mut self, part: &Part) -> usize {
        let shape = part.element_shape();
        let tolerance = ROUND_OFF * part.x_span().length();
        let is_same = |known: &Rectangle| (known.width - shape.width).abs() < tolerance;
        if let Some(index) = self.shapes.iter().position(is_same) {
            return index;
        }
        self.shapes.push(shape);
        self.shapes.len() - 1
    }

    /// Adds a seam wherever an edge below overlaps one above.
    fn add_bed_joint(&mut self, below: &[Edge], above: &[Edge], level: f64, layout: &Layout) {
        for lower in below {
            for upper in above {
                let overlap = lower.span.overlap(upper.span);
                if overlap.length() > MIN_OVERLAP * layout.unit_length {
                    let ends = [overlap.from, overlap.to].map(|x| Point::new(x, level));
                    self.add_seam(Family::Bed, ends, [lower.side, upper.side], layout);
                }
            }
        }
    }

    /// Adds a stretch of joint, with a contact at each of Simpson's three points.
    fn add_seam(&mut self, family: Family, ends: [Point; 2], sides: [Side; 2], layout: &Layout) {
        let [start, end] = ends;
        let [first_side, second_side] = sides;
        for (along, weight) in [0.0, 0.5, 1.0].into_iter().zip(SIMPSON) {
            let at = start.lerp(&end, along);
            let first_term = self.contact_unknowns.len();
            self.add_face(family, -1.0, self.influences(first_side, at, layout));
            self.add_face(family, 1.0, self.influences(second_side, at, layout));
            self.contacts.push(Contact {
                family,
                area: weight * (end - start).norm() * layout.thickness,
                terms: first_term..self.contact_unknowns.len(),
            });
        }

        // At least one side is a part, since the ground never touches the beam.
        if let [_, Side::Part(part)] | [Side::Part(part), _] = sides {
            self.seams.push(Seam {
                family,
                ends,
                part,
                sides,
            });
        }
    }

    /// Adds one face's terms to the newest contact. `sign` is that of the face in the jump.
    fn add_face(&mut self, family: Family, sign: f64, influences: Vec<Influence>) {
        for Influence { unknown, movement } in influences {
            let jump = sign * movement;
            self.contact_unknowns.push(unknown as u32);
            self.jump_shares.push(match family {
                Family::Bed => JumpShare {
                    opening: jump.y,
                    slip: jump.x,
                },
                Family::Head | Family::Unit => JumpShare {
                    opening: jump.x,
                    slip: jump.y,
                },
            });
        }
    }

    /// The unknowns that move a point of a face.
    fn influences(&self, side: Side, at: Point, layout: &Layout) -> Vec<Influence> {
        let influence = |unknown, x, y| Influence {
            unknown,
            movement: Point::new(x, y),
        };
        match side {
            Side::Ground => Vec::new(),
            Side::Beam => vec![
                influence(SWAY, 1.0, 0.0),
                influence(LIFT, 0.0, 1.0),
                influence(TURN, 0.0, 2.0 * at.x / layout.length - 1.0),
            ],
            Side::Part(part) => self.parts[part]
                .node_shares(at)
                .flat_map(|NodeShare { node, share }| {
                    [influence(node, share, 0.0), influence(node + 1, 0.0, share)]
                })
                .collect(),
        }
    }
}
