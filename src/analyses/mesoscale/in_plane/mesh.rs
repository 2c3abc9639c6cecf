//! A wall as elastic parts, each a unit or half of one, and the points at which they touch.
//!
//! Parts are meshed on their own in nine-node rectangles. Wherever two edges overlap, the joint is integrated by
//! Simpson's rule, since Gauss's points make a stiff joint's tractions oscillate.

use std::ops::Range;

use schemars::JsonSchema;
use serde::Serialize;

use crate::fem::{ELEMENT_DOFS, Rectangle};
use crate::geometry::plane::Point;

/// The unknowns start with the top beam's: its sway, its lift, and its rotation times half its length.
pub(super) const BEAM: usize = 3;
/// A piece longer than this share of a unit has a plane at its middle where it may crack.
const CRACKS_BEYOND: f64 = 0.75;

pub(crate) struct Layout {
    /// From the bottom, the extents of each course's units.
    pub courses: Vec<Vec<[f64; 2]>>,
    pub course_height: f64,
    pub unit_length: f64,
    pub length: f64,
    pub thickness: f64,
    pub cracks: bool,
    /// The elements along each side of half a unit.
    pub refinement: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Family {
    Bed,
    Head,
    Unit,
}

#[derive(Debug, Clone)]
pub(crate) struct Part {
    /// Its lowest and its highest corner.
    pub corners: [Point; 2],
    /// Along x and along y.
    pub(super) elements: [usize; 2],
    first: usize,
}

/// A straight stretch of joint, with three contacts.
#[derive(Debug, Clone)]
pub(crate) struct Seam {
    pub family: Family,
    pub ends: [Point; 2],
    /// The part above or to the right of it, or else the one below.
    pub part: usize,
    /// What is below or to the left of it, and what is above or to the right.
    pub(super) sides: [Side; 2],
}

pub(super) struct Contact {
    pub family: Family,
    pub area: f64,
    /// Its stretch of `Mesh::unknowns` and `Mesh::shares`.
    pub terms: Range<usize>,
}

pub(super) struct Element {
    pub unknowns: [u32; ELEMENT_DOFS],
    /// Its place in `Mesh::shapes`.
    pub shape: usize,
}

#[derive(Default)]
pub(super) struct Mesh {
    pub size: usize,
    pub parts: Vec<Part>,
    pub seams: Vec<Seam>,
    pub contacts: Vec<Contact>,
    pub elements: Vec<Element>,
    pub shapes: Vec<Rectangle>,
    pub unknowns: Vec<u32>,
    /// The opening and the slip per unit of each of `unknowns`.
    pub shares: Vec<[f64; 2]>,
}

/// What one face of a joint belongs to.
#[derive(Debug, Clone, Copy)]
pub(super) enum Side {
    Ground,
    Part(usize),
    Beam,
}

impl Part {
    /// The first unknown of a node, by its column and row.
    pub(super) fn node(&self, column: usize, row: usize) -> usize {
        self.first + 2 * (row * (2 * self.elements[0] + 1) + column)
    }

    /// The nodes that move a point, each with its share.
    fn shares(&self, at: Point) -> impl Iterator<Item = (usize, f64)> {
        let [columns, rows] = [0, 1].map(|axis| {
            let [low, high] = self.corners.map(|corner| corner[axis]);
            let along = (at[axis] - low) / (high - low) * self.elements[axis] as f64;
            let element = (along as usize).min(self.elements[axis] - 1);
            let s = 2.0 * (along - element as f64) - 1.0;
            (
                2 * element,
                [s * (s - 1.0) / 2.0, 1.0 - s * s, s * (s + 1.0) / 2.0],
            )
        });
        let share = move |node: usize| {
            (
                self.node(columns.0 + node % 3, rows.0 + node / 3),
                columns.1[node % 3] * rows.1[node / 3],
            )
        };
        (0..9).map(share).filter(|(_, share)| share.abs() > 1e-9)
    }

    pub(super) fn displacement(&self, unknowns: &[f64], at: Point) -> Point {
        self.shares(at)
            .map(|(node, share)| share * Point::new(unknowns[node], unknowns[node + 1]))
            .sum()
    }

    /// The extent of each element along an axis.
    fn spans(&self, axis: usize) -> impl Iterator<Item = [f64; 2]> + use<> {
        let ([low, high], count) = (self.corners.map(|corner| corner[axis]), self.elements[axis]);
        (0..count).map(move |element| {
            [element, element + 1].map(|at| low + (high - low) * at as f64 / count as f64)
        })
    }

    /// Anticlockwise from the lower left.
    pub fn outline(&self) -> [Point; 4] {
        let [low, high] = self.corners;
        [
            low,
            Point::new(high.x, low.y),
            high,
            Point::new(low.x, high.y),
        ]
    }
}

impl Layout {
    fn halves(&self, [from, to]: [f64; 2]) -> Vec<[f64; 2]> {
        let middle = (from + to) / 2.0;
        let split = self.cracks && to - from > CRACKS_BEYOND * self.unit_length;
        if split {
            vec![[from, middle], [middle, to]]
        } else {
            vec![[from, to]]
        }
    }

    fn elements_along(&self, [from, to]: [f64; 2]) -> usize {
        self.refinement * ((2.0 * (to - from) / self.unit_length).round() as usize).max(1)
    }

    pub fn elements(&self) -> usize {
        let parts = self
            .courses
            .iter()
            .flatten()
            .flat_map(|&unit| self.halves(unit));
        parts
            .map(|part| self.refinement * self.elements_along(part))
            .sum()
    }
}

impl Mesh {
    pub fn new(layout: &Layout) -> Self {
        let mut mesh = Self {
            size: BEAM,
            ..Self::default()
        };
        let mut below = vec![([0.0, layout.length], Side::Ground)];
        for (course, units) in layout.courses.iter().enumerate() {
            let (levels, mut edges) = (
                [course, course + 1].map(|at| at as f64 * layout.course_height),
                Vec::<([f64; 2], Side)>::new(),
            );
            for (half, x) in units
                .iter()
                .flat_map(|&unit| layout.halves(unit).into_iter().enumerate())
            {
                let part = mesh.add_part([0, 1].map(|end| Point::new(x[end], levels[end])), layout);
                if let Some(&(_, left)) = edges
                    .last()
                    .filter(|([_, end], _)| x[0] - end < 1e-9 * layout.length)
                {
                    for span in mesh.parts[part].spans(1) {
                        let (family, sides) =
                            ([Family::Head, Family::Unit][half], [left, Side::Part(part)]);
                        mesh.add_seam(family, span.map(|y| Point::new(x[0], y)), sides, layout);
                    }
                }
                edges.extend(
                    mesh.parts[part]
                        .spans(0)
                        .map(|span| (span, Side::Part(part))),
                );
            }
            mesh.add_bed(&below, &edges, levels[0], layout);
            below = edges;
        }
        let top = layout.courses.len() as f64 * layout.course_height;
        mesh.add_bed(&below, &[([0.0, layout.length], Side::Beam)], top, layout);
        mesh
    }

    fn add_part(&mut self, corners: [Point; 2], layout: &Layout) -> usize {
        let elements = [
            layout.elements_along(corners.map(|corner| corner.x)),
            layout.refinement,
        ];
        let (part, size) = (
            Part {
                corners,
                elements,
                first: self.size,
            },
            corners[1] - corners[0],
        );
        let rectangle = Rectangle {
            width: size.x / elements[0] as f64,
            height: size.y / elements[1] as f64,
        };
        let known = self
            .shapes
            .iter()
            .position(|other| (other.width - rectangle.width).abs() < 1e-9 * size.x);
        let shape = known.unwrap_or(self.shapes.len());
        self.shapes.extend(known.is_none().then_some(rectangle));
        for (column, row) in
            (0..elements[1]).flat_map(|row| (0..elements[0]).map(move |column| (column, row)))
        {
            let unknown =
                |at: usize| (part.node(2 * column + at / 2 % 3, 2 * row + at / 6) + at % 2) as u32;
            self.elements.push(Element {
                unknowns: std::array::from_fn(unknown),
                shape,
            });
        }
        self.size = part.node(0, 2 * elements[1] + 1);
        self.parts.push(part);
        self.parts.len() - 1
    }

    fn add_bed(
        &mut self,
        below: &[([f64; 2], Side)],
        above: &[([f64; 2], Side)],
        level: f64,
        layout: &Layout,
    ) {
        for (&(lower, under), &(upper, over)) in below
            .iter()
            .flat_map(|low| above.iter().map(move |high| (low, high)))
        {
            let span = [lower[0].max(upper[0]), lower[1].min(upper[1])];
            if span[1] - span[0] > 1e-6 * layout.unit_length {
                self.add_seam(
                    Family::Bed,
                    span.map(|x| Point::new(x, level)),
                    [under, over],
                    layout,
                );
            }
        }
    }

    fn add_seam(&mut self, family: Family, ends: [Point; 2], sides: [Side; 2], layout: &Layout) {
        let local = |[x, y]: [f64; 2]| {
            if family == Family::Bed {
                [y, x]
            } else {
                [x, y]
            }
        };
        for (along, weight) in [(0.0, 1.0), (0.5, 4.0), (1.0, 1.0)] {
            let (at, start) = (ends[0].lerp(&ends[1], along), self.unknowns.len());
            for (side, sign) in sides.into_iter().zip([-1.0, 1.0]) {
                let terms = match side {
                    Side::Ground => Vec::new(),
                    Side::Beam => vec![
                        (0, [1.0, 0.0]),
                        (1, [0.0, 1.0]),
                        (2, [0.0, 2.0 * at.x / layout.length - 1.0]),
                    ],
                    Side::Part(part) => (self.parts[part].shares(at))
                        .flat_map(|(node, share)| [(node, [share, 0.0]), (node + 1, [0.0, share])])
                        .collect(),
                };
                self.unknowns.extend(terms.iter().map(|term| term.0 as u32));
                self.shares.extend(
                    terms
                        .iter()
                        .map(|term| local(term.1).map(|share| sign * share)),
                );
            }
            let area = weight / 6.0 * (ends[1] - ends[0]).norm() * layout.thickness;
            self.contacts.push(Contact {
                family,
                area,
                terms: start..self.unknowns.len(),
            });
        }
        if let [_, Side::Part(part)] | [Side::Part(part), _] = sides {
            self.seams.push(Seam {
                family,
                ends,
                part,
                sides,
            });
        }
    }
}
