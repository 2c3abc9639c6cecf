//! Splits blocks along a line, as a crack does, and hands what they carried to the pieces.

use super::survey::Survey;
use super::writing::{fresh_id, written};
use crate::base::error::{Error, Result};
use crate::geometry::plane::{Locator, Point, Polygon, Stroke, distance_to_segment, faces};
use crate::schema::vector::Vector;
use crate::structure::Description;
use crate::structure::build::{Outlines, Shape};
use crate::structure::keys::blocks::{Block, JointOverride, Load};

/// Corners of a piece that are closer than this share of the contact tolerance are one.
const ROUND_OFF: f64 = 1e-3;

/// Splits each free block that the line enters, right across. Supports are split only if it enters
/// no other.
pub(crate) fn split(description: &mut Description, line: [[f64; 2]; 2]) -> Result<()> {
    let Outlines { origin, shapes, .. } = Outlines::of(description);
    let line = line.map(|end| Point::from(end) - origin);

    let mut cuts: Vec<Cut> = shapes
        .iter()
        .filter_map(|shape| Cut::of(shape, line))
        .collect();
    if cuts.is_empty() {
        let message = "the line crosses no block; draw it through the one to split";
        return Err(Error::input("", message));
    }
    let is_free = |cut: &Cut| !description.blocks[cut.block].fixed;
    if cuts.iter().any(is_free) {
        cuts.retain(is_free);
    }
    apply_cuts(description, cuts, origin);
    Ok(())
}

/// Cuts a support in two at `x`, and returns the piece to the right. What named the support follows
/// its piece.
pub(crate) fn cut_at(description: &mut Description, support: usize, x: f64) -> Option<usize> {
    let Outlines { origin, shapes, .. } = Outlines::of(description);
    let shape = shapes.iter().find(|shape| shape.block == support)?;
    let below_and_above = shape.polygon.bounds(shape.polygon.size());
    let line = below_and_above.map(|corner| Point::new(x - origin.x, corner.y));

    let mut cut = Cut::of(shape, line)?;
    if cut.polygons.len() != 2 {
        return None;
    }
    cut.polygons
        .sort_by(|a, b| a.centroid.x.total_cmp(&b.centroid.x));
    apply_cuts(description, vec![cut], origin);
    Some(support + 1)
}

/// What a line makes of one block, in local coordinates.
struct Cut {
    block: usize,
    line: [Point; 2],
    polygons: Vec<Polygon>,
}

impl Cut {
    /// `None` unless the line passes through the block.
    fn of(shape: &Shape, line: [Point; 2]) -> Option<Self> {
        let edges = shape.polygon.edges().chain(chords(shape, line)?);
        let strokes: Vec<Stroke> = edges.map(|ends| Stroke { ends, sag: 0.0 }).collect();

        let mut polygons = Vec::new();
        for face in faces(&strokes, shape.tolerance)? {
            polygons.push(Polygon::new(face.area.outline, ROUND_OFF * shape.tolerance).ok()?);
        }
        (polygons.len() > 1).then_some(Self {
            block: shape.block,
            line,
            polygons,
        })
    }

    fn centroid(&self) -> Point {
        let area: f64 = self.polygons.iter().map(|polygon| polygon.area).sum();
        let weighted = self
            .polygons
            .iter()
            .map(|polygon| polygon.centroid * (polygon.area / area));
        weighted.sum()
    }
}

/// The chords of a block that a drawn line enters, each carried on from face to face. `None` if the
/// line has no length.
fn chords(shape: &Shape, [start, end]: [Point; 2]) -> Option<Vec<[Point; 2]>> {
    let polygon = &shape.polygon;
    let direction = (end - start).try_normalize(0.0)?;
    let drawn_length = (end - start).norm();
    let point_at = |distance: f64| start + distance * direction;

    // The line is lengthened until both of its ends are well clear of the block.
    let to_centroid = (polygon.centroid - start).dot(&direction);
    let before = to_centroid - 2.0 * polygon.radius();
    let beyond = to_centroid + 2.0 * polygon.radius();
    let shares =
        Locator::new(vec![polygon], &[shape.tolerance]).cuts([point_at(before), point_at(beyond)]);

    let mut chords = Vec::new();
    for stretch in shares.windows(2) {
        let [from, to] = [stretch[0], stretch[1]].map(|share| before + share * (beyond - before));
        let drawn_part = to.min(drawn_length) - from.max(0.0);
        if drawn_part > shape.tolerance && polygon.covers(point_at((from + to) / 2.0), 0.0) {
            chords.push([point_at(from), point_at(to)]);
        }
    }
    Some(chords)
}

/// Puts pieces in place of their blocks. The cuts are in the order of the blocks.
fn apply_cuts(description: &mut Description, cuts: Vec<Cut>, origin: Point) {
    // From the last, so that the indices of the others still hold.
    for cut in cuts.into_iter().rev() {
        let split_block = SplitBlock::replace(&mut description.blocks, cut, origin);
        split_block.hand_on_links(description);
        split_block.hand_on_loads(description);
        split_block.hand_on_overrides(description);
    }

    // Every piece was given its block's overrides, but not every piece has each of the joints.
    let joints = Survey::of(description).joints;
    description.joints.overrides.retain(|entry| {
        joints
            .iter()
            .any(|joint| entry.blocks.iter().all(|id| joint.blocks.contains(id)))
    });
}

struct Piece {
    id: String,
    polygon: Polygon,
}

impl Piece {
    fn distance_to(&self, point: Point) -> f64 {
        if self.polygon.covers(point, 0.0) {
            return 0.0;
        }
        let distances = self
            .polygon
            .edges()
            .map(|edge| distance_to_segment(point, edge));
        distances.fold(f64::INFINITY, f64::min)
    }
}

/// A block that has given way to its pieces. Its geometry is measured from `origin`.
struct SplitBlock {
    id: String,
    origin: Point,
    centroid: Point,
    line: [Point; 2],
    pieces: Vec<Piece>,
}

impl SplitBlock {
    /// Each piece has the block's keys, and its id with a letter added.
    fn replace(blocks: &mut Vec<Block>, cut: Cut, origin: Point) -> Self {
        let whole = blocks.remove(cut.block);
        let centroid = cut.centroid();

        let mut pieces = Vec::new();
        for (polygon, letter) in cut.polygons.into_iter().zip(('a'..='z').cycle()) {
            let id = fresh_id(blocks, &format!("{}{letter}", whole.id));
            let block = Block {
                id: id.clone(),
                polygon: written(&polygon.vertices, origin),
                ..whole.clone()
            };
            blocks.insert(cut.block + pieces.len(), block);
            pieces.push(Piece { id, polygon });
        }
        Self {
            id: whole.id,
            origin,
            centroid,
            line: cut.line,
            pieces,
        }
    }

    /// The id of the piece that is nearest to a point of the document.
    fn nearest_piece(&self, point: Point) -> String {
        let point = point - self.origin;
        let nearest = self
            .pieces
            .iter()
            .min_by(|a, b| a.distance_to(point).total_cmp(&b.distance_to(point)));
        nearest.map(|piece| piece.id.clone()).unwrap_or_default()
    }

    /// A tie or a restraint that named the block names the piece that it acts on.
    fn hand_on_links(&self, description: &mut Description) {
        let rename = |id: Option<&mut String>, at: Vector| match id {
            Some(id) if *id == self.id => *id = self.nearest_piece(at.into()),
            _ => {}
        };
        for tie in &mut description.ties {
            rename(tie.from_block.as_mut(), tie.from);
            rename(tie.to_block.as_mut(), tie.to);
        }
        for restraint in &mut description.restraints {
            rename(Some(&mut restraint.block), restraint.at);
            rename(restraint.against.as_mut(), restraint.at);
        }
    }

    /// An override that named the block is repeated for each piece.
    fn hand_on_overrides(&self, description: &mut Description) {
        let overrides = &mut description.joints.overrides;
        for entry in std::mem::take(overrides) {
            if !entry.blocks.contains(&self.id) {
                overrides.push(entry);
                continue;
            }
            for piece in &self.pieces {
                let renamed = |id: String| if id == self.id { piece.id.clone() } else { id };
                overrides.push(JointOverride {
                    blocks: entry.blocks.clone().map(renamed),
                    properties: entry.properties,
                });
            }
        }
    }

    fn hand_on_loads(&self, description: &mut Description) {
        for load in std::mem::take(&mut description.loads) {
            if load.block() == Some(&self.id) {
                description.loads.extend(self.loads_on_pieces(&load));
            } else {
                description.loads.push(load);
            }
        }
    }

    /// Loads with the same resultant, on the pieces that they stand on.
    fn loads_on_pieces(&self, load: &Load) -> Vec<Load> {
        // A load with no place acted at the centroid of the whole block.
        let place = |at: Option<Vector>| at.map_or(self.centroid + self.origin, Point::from);
        match *load {
            Load::Body { case, factor, .. } => {
                let ids = self.pieces.iter().map(|piece| Some(piece.id.clone()));
                ids.map(|block| Load::Body {
                    case,
                    factor,
                    block,
                })
                .collect()
            }
            Load::Point {
                case, at, force, ..
            } => {
                let block = Some(self.nearest_piece(place(at)));
                let at = Some(place(at).into());
                vec![Load::Point {
                    case,
                    at,
                    force,
                    block,
                }]
            }
            Load::Moment {
                case, at, moment, ..
            } => {
                let block = Some(self.nearest_piece(place(at)));
                vec![Load::Moment {
                    case,
                    at,
                    moment,
                    block,
                }]
            }
            Load::Line {
                case,
                from,
                to,
                intensity,
                end_intensity,
                ..
            } => {
                let point_at = |share: f64| between(from, to, share);
                let intensity_at =
                    |share: f64| between(intensity, end_intensity.unwrap_or(intensity), share);
                let part = |[start, end]: [f64; 2]| Load::Line {
                    case,
                    from: point_at(start).into(),
                    to: point_at(end).into(),
                    intensity: intensity_at(start).into(),
                    end_intensity: end_intensity.map(|_| intensity_at(end).into()),
                    block: Some(self.nearest_piece(point_at((start + end) / 2.0))),
                };
                match self.crossing_share(from, to) {
                    Some(share) => vec![part([0.0, share]), part([share, 1.0])],
                    None => vec![part([0.0, 1.0])],
                }
            }
        }
    }

    /// The share of the way along a segment of the document at which the cut's line crosses it.
    fn crossing_share(&self, from: Vector, to: Vector) -> Option<f64> {
        let [start, end] = self.line;
        let offset =
            |point: Vector| (end - start).perp(&(Point::from(point) - self.origin - start));
        let from_offset = offset(from);
        let to_offset = offset(to);
        (from_offset * to_offset < 0.0).then(|| from_offset / (from_offset - to_offset))
    }
}

fn between(start: Vector, end: Vector, share: f64) -> Point {
    Point::from(start).lerp(&end.into(), share)
}
