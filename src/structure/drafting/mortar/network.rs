//! The network of lines along the middle of the joints and around the exposed faces.
//!
//! The samples are triangulated. A triangle outside the stones is mortar if its circle is small,
//! and otherwise air, which is what rolling a ball over the masonry would tell. The middle of a
//! joint runs through the midpoints of the edges that link two stones, so no two such lines can
//! cross.

use std::collections::HashMap;

use spade::handles::{DirectedEdgeHandle, FaceHandle, InnerTag};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation, mitigate_underflow};

use super::samples::{Owner, Sample};
use super::scales::Scales;
use crate::geometry::plane::Point;
use crate::numerics::sets::DisjointSets;

/// The cosine of 30°. Where two faces part more steeply, one of them is rounding a corner.
const PARALLEL_COSINE: f64 = 0.866;

type Edge<'a> = DirectedEdgeHandle<'a, Sample, (), (), ()>;
type Triangle<'a> = FaceHandle<'a, InnerTag, Sample, (), (), ()>;

/// A joint or an exposed face, from one junction to the next.
pub(super) struct Chain {
    /// Always a stone.
    pub left: usize,
    pub right: Owner,
    /// At its start and at its finish.
    pub junctions: [usize; 2],
    pub points: Vec<Point>,
    /// For each point of a joint, whether the two faces are parallel there.
    pub parallel: Vec<bool>,
}

impl Chain {
    /// Whether it lies between two stones.
    pub fn is_between_stones(&self) -> bool {
        matches!(self.right, Owner::Stone(_))
    }

    pub fn is_exposed(&self) -> bool {
        self.right == Owner::Air
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tip {
    Start,
    Finish,
}

/// One end of a chain.
#[derive(Clone, Copy)]
pub(super) struct ChainEnd {
    pub chain: usize,
    pub tip: Tip,
}

impl ChainEnd {
    pub fn both(chain: usize) -> [Self; 2] {
        [Tip::Start, Tip::Finish].map(|tip| Self { chain, tip })
    }
}

pub(super) struct Network {
    pub chains: Vec<Chain>,
    /// Where three stones meet, or a joint comes out into the air. These places are only rough.
    pub junctions: Vec<Point>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Junction {
    /// By the number of its triangle.
    Meeting(usize),
    /// By the number of the edge across it. A closed chain starts and ends at such an edge too.
    Mouth(usize),
}

impl HasPosition for Sample {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        mitigate_underflow(Point2::new(self.inset.x, self.inset.y))
    }
}

struct Tracer {
    /// For each face of the triangulation, whether it is stone or mortar.
    solid: Vec<bool>,
    /// For each edge, whether a chain has crossed it or run along it.
    traced: Vec<bool>,
    numbers: HashMap<Junction, usize>,
    network: Network,
}

impl Network {
    /// `None` if the coordinates are beyond what can be triangulated.
    pub fn trace(samples: Vec<Sample>, scales: &Scales) -> Option<Self> {
        let mesh = DelaunayTriangulation::<Sample>::bulk_load(samples).ok()?;
        let mut tracer = Tracer {
            solid: solid_faces(&mesh, scales),
            traced: vec![false; mesh.num_undirected_edges()],
            numbers: HashMap::new(),
            network: Self {
                chains: Vec::new(),
                junctions: Vec::new(),
            },
        };

        tracer.follow_open_chains(&mesh);
        tracer.follow_closed_chains(&mesh);
        Some(tracer.network)
    }
}

fn ends(edge: Edge) -> [Sample; 2] {
    edge.vertices().map(|vertex| *vertex.data())
}

/// Whether an edge links two stones, or a stone and a support.
fn is_link(edge: Edge) -> bool {
    edge.from().data().owner != edge.to().data().owner
}

fn number(edge: Edge) -> usize {
    edge.as_undirected().fix().index()
}

/// The joint with a support lies on the support. Any other lies halfway.
fn middle(edge: Edge) -> Point {
    let [from, to] = ends(edge);
    if from.owner == Owner::Support {
        from.drawn
    } else if to.owner == Owner::Support {
        to.drawn
    } else {
        from.drawn.lerp(&to.drawn, 0.5)
    }
}

/// An anticlockwise triangle is inside a stone if its corners come in the same order as around that
/// stone.
fn is_inside_one_block(triangle: Triangle) -> bool {
    let [a, b, c] = triangle.vertices().map(|vertex| *vertex.data());
    let rises = [
        a.number < b.number,
        b.number < c.number,
        c.number < a.number,
    ];
    let in_order = rises.iter().filter(|&&rise| rise).count() == 2;
    a.owner == b.owner && b.owner == c.owner && (in_order || a.owner == Owner::Support)
}

/// For each face of the triangulation, whether it is stone or mortar.
fn solid_faces(mesh: &DelaunayTriangulation<Sample>, scales: &Scales) -> Vec<bool> {
    let mut solid = vec![false; mesh.num_all_faces()];
    for triangle in mesh.inner_faces() {
        let is_narrow = || {
            let (_, radius_squared) = triangle.circumcircle();
            radius_squared <= scales.closing_radius.powi(2)
        };
        solid[triangle.fix().index()] = is_inside_one_block(triangle) || is_narrow();
    }

    // Rounded corners leave a pocket where they meet, which may be wider than the joints. It is
    // mortar too.
    let mut voids = DisjointSets::new(solid.len());
    for edge in mesh.undirected_edges() {
        let [one, other] =
            [edge.as_directed(), edge.as_directed().rev()].map(|side| side.face().fix().index());
        if !solid[one] && !solid[other] {
            voids.join(one, other);
        }
    }

    // The void around the whole structure is never a pocket.
    let mut areas = vec![0.0; solid.len()];
    areas[voids.leader(mesh.outer_face().fix().index())] = f64::INFINITY;
    for triangle in mesh
        .inner_faces()
        .filter(|triangle| !solid[triangle.fix().index()])
    {
        areas[voids.leader(triangle.fix().index())] += triangle.area();
    }
    (0..solid.len())
        .map(|face| solid[face] || areas[voids.leader(face)] <= scales.pocket_area)
        .collect()
}

impl Tracer {
    /// Follows every joint and exposed face that starts at a junction.
    fn follow_open_chains(&mut self, mesh: &DelaunayTriangulation<Sample>) {
        for edge in mesh.directed_edges() {
            if !self.is_solid(edge) || !is_link(edge) {
                continue;
            }
            if !self.is_traced(edge) && self.junction_beyond(edge.rev()).is_some() {
                self.follow_joint(edge);
            }
            let is_mouth = !self.is_solid(edge.rev());
            if is_mouth {
                self.follow_face(edge);
            }
        }
    }

    /// Follows the chains that are left. They have no junction, as around a stone that stands
    /// alone.
    fn follow_closed_chains(&mut self, mesh: &DelaunayTriangulation<Sample>) {
        for edge in mesh.directed_edges() {
            if !self.is_solid(edge) || self.is_traced(edge) {
                continue;
            }
            if is_link(edge) {
                self.follow_joint(edge);
            } else if !self.is_solid(edge.rev()) {
                self.follow_face(edge);
            }
        }
    }

    /// Whether the face to the left of an edge is stone or mortar.
    fn is_solid(&self, edge: Edge) -> bool {
        self.solid[edge.face().fix().index()]
    }

    fn is_traced(&self, edge: Edge) -> bool {
        self.traced[number(edge)]
    }

    /// The number of a junction, which is added if it is new.
    fn junction(&mut self, junction: Junction, at: Point) -> usize {
        let junctions = &mut self.network.junctions;
        *self.numbers.entry(junction).or_insert_with(|| {
            junctions.push(at);
            junctions.len() - 1
        })
    }

    fn mouth(&mut self, edge: Edge) -> usize {
        self.junction(Junction::Mouth(number(edge)), middle(edge))
    }

    /// The junction that a joint reaches by crossing a link to its left, if it reaches one.
    fn junction_beyond(&mut self, link: Edge) -> Option<usize> {
        if !self.is_solid(link) {
            return Some(self.mouth(link));
        }
        let sides = [link, link.next(), link.prev()];
        if !sides.into_iter().all(is_link) {
            return None;
        }
        let centre = sides.into_iter().map(middle).sum::<Point>() / 3.0;
        Some(self.junction(Junction::Meeting(link.face().fix().index()), centre))
    }

    /// Follows a joint from a link into the triangle on its left, and onwards.
    fn follow_joint(&mut self, first: Edge) {
        let start = self
            .junction_beyond(first.rev())
            .unwrap_or_else(|| self.mouth(first));
        let mut points = Vec::new();
        let mut parallel = Vec::new();

        // Each triangle along a joint has two links: the one that it is entered by, and the next.
        let mut link = first;
        let end = loop {
            self.traced[number(link)] = true;
            let [left, right] = ends(link);
            points.push(middle(link));
            parallel.push(-left.outward.dot(&right.outward) >= PARALLEL_COSINE);
            if let Some(junction) = self.junction_beyond(link) {
                break junction;
            }
            link = if is_link(link.next()) {
                link.next().rev()
            } else {
                link.prev().rev()
            };
            if link == first {
                break start;
            }
        };

        // A chain keeps a stone on its left, so one that has a support there is turned round.
        let chain = match ends(first).map(|sample| sample.owner) {
            [Owner::Stone(left), right] => Chain {
                left,
                right,
                junctions: [start, end],
                points,
                parallel,
            },
            [right, Owner::Stone(left)] => {
                points.reverse();
                parallel.reverse();
                Chain {
                    left,
                    right,
                    junctions: [end, start],
                    points,
                    parallel,
                }
            }
            _ => return,
        };
        self.network.chains.push(chain);
    }

    /// Follows the exposed face that starts at the end of an edge, with the masonry on its left.
    fn follow_face(&mut self, first: Edge) {
        let start = self.mouth(first);
        let mut points = Vec::new();
        let mut edge = first;
        loop {
            points.push(edge.to().data().drawn);

            // Turn about the point through the masonry, as far as the air.
            edge = edge.next();
            while self.is_solid(edge.rev()) {
                edge = edge.rev().next();
            }
            if is_link(edge) {
                break;
            }
            self.traced[number(edge)] = true;
            if edge == first {
                break;
            }
        }
        let junctions = [start, self.mouth(edge)];
        if let Owner::Stone(left) = first.to().data().owner {
            self.network.chains.push(Chain {
                left,
                right: Owner::Air,
                junctions,
                points,
                parallel: Vec::new(),
            });
        }
    }
}
