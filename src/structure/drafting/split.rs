//! Splits blocks along a line, as a crack does, and hands what they carried to the pieces.

use super::{Survey, fresh_id, written};
use crate::base::error::{Error, Result};
use crate::geometry::plane::{Face, Locator, Point, Polygon, Stroke, distance_to_segment, faces};
use crate::schema::vector::Vector;
use crate::structure::Description;
use crate::structure::build::Shape;
use crate::structure::keys::blocks::{Block, JointOverride, Load};

/// The parts of one block, in local coordinates.
struct Pieces {
    former: String,
    centroid: Point,
    parts: Vec<(String, Polygon)>,
}

/// Splits each free block that the line enters, right across. Supports are split only if it enters no other.
pub(crate) fn split(description: &mut Description, line: [[f64; 2]; 2]) -> Result<()> {
    let (origin, shapes) = description.shapes();
    let line = line.map(|end| Point::from(end) - origin);
    let cut = |(index, shape): (usize, &std::result::Result<Shape, _>)| {
        Some((index, cut(shape.as_ref().ok()?, line)?))
    };
    let mut cuts: Vec<(usize, Vec<Polygon>)> = shapes.iter().enumerate().filter_map(cut).collect();
    if cuts
        .iter()
        .any(|(index, _)| !description.blocks[*index].fixed)
    {
        cuts.retain(|(index, _)| !description.blocks[*index].fixed);
    } else if cuts.is_empty() {
        return Err(Error::input(
            "",
            "the line crosses no block; draw it through the one to split",
        ));
    }
    replace(description, cuts, origin, line);
    Ok(())
}

/// Puts pieces in place of their blocks, which are in order.
fn replace(
    description: &mut Description,
    cuts: Vec<(usize, Vec<Polygon>)>,
    origin: Point,
    line: [Point; 2],
) {
    for (index, polygons) in cuts.into_iter().rev() {
        let block = description.blocks.remove(index);
        let area: f64 = polygons.iter().map(|part| part.area).sum();
        let centroid = polygons
            .iter()
            .map(|part| part.centroid * (part.area / area))
            .sum();
        let mut pieces = Pieces {
            former: block.id.clone(),
            centroid,
            parts: Vec::new(),
        };
        for (polygon, letter) in polygons.into_iter().zip(('a'..='z').cycle()) {
            let id = fresh_id(&description.blocks, &format!("{}{letter}", block.id));
            let piece = Block {
                id: id.clone(),
                polygon: written(&polygon.vertices, origin),
                ..block.clone()
            };
            description.blocks.insert(index + pieces.parts.len(), piece);
            pieces.parts.push((id, polygon));
        }
        pieces.inherit(description, origin, line);
    }
    let joints = Survey::of(description).joints;
    description.joints.overrides.retain(|entry| {
        joints
            .iter()
            .any(|joint| entry.blocks.iter().all(|id| joint.blocks.contains(id)))
    });
}

/// Cuts a support in two at `x`, and returns the piece to the right. What named the support follows its piece.
pub(crate) fn cut_at(description: &mut Description, support: usize, x: f64) -> Option<usize> {
    let (origin, shapes) = description.shapes();
    let shape = shapes[support].as_ref().ok()?;
    let line = shape
        .polygon
        .bounds(shape.polygon.size())
        .map(|corner| Point::new(x - origin.x, corner.y));
    let mut pieces = cut(shape, line).filter(|pieces| pieces.len() == 2)?;
    pieces.sort_by(|a, b| a.centroid.x.total_cmp(&b.centroid.x));
    replace(description, vec![(support, pieces)], origin, line);
    Some(support + 1)
}

/// The pieces of a polygon, if the line passes through it.
fn cut(Shape { polygon, tolerance }: &Shape, [start, end]: [Point; 2]) -> Option<Vec<Polygon>> {
    let direction = (end - start).try_normalize(0.0)?;
    let middle = (polygon.centroid - start).dot(&direction);
    let span = [
        middle - 2.0 * polygon.radius(),
        middle + 2.0 * polygon.radius(),
    ];
    let at = |along: f64| start + along * direction;
    let shares = Locator::new(vec![polygon], &[*tolerance]).cuts(span.map(at));
    let stretches = shares
        .windows(2)
        .map(|pair| [pair[0], pair[1]].map(|share| span[0] + share * (span[1] - span[0])));
    let chords = stretches.filter(|&[from, to]| {
        let reached = to.min((end - start).norm()) - from.max(0.0) > *tolerance;
        reached && polygon.covers(at((from + to) / 2.0), 0.0)
    });
    let lines = polygon.edges().chain(chords.map(|chord| chord.map(at)));
    let strokes: Vec<Stroke> = lines.map(|ends| Stroke { ends, sag: 0.0 }).collect();
    let piece = |face: &Face| Polygon::new(face.area.outline.clone(), 1e-3 * tolerance).ok();
    let pieces: Vec<Polygon> = faces(&strokes, *tolerance)?
        .iter()
        .map(piece)
        .collect::<Option<_>>()?;
    (pieces.len() > 1).then_some(pieces)
}

impl Pieces {
    fn nearest(&self, point: Point) -> String {
        let distance = |polygon: &Polygon| match polygon.covers(point, 0.0) {
            true => 0.0,
            false => polygon
                .edges()
                .map(|edge| distance_to_segment(point, edge))
                .fold(f64::INFINITY, f64::min),
        };
        let found = self
            .parts
            .iter()
            .min_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)));
        found.map(|(id, _)| id.clone()).unwrap_or_default()
    }

    fn inherit(&self, description: &mut Description, origin: Point, line: [Point; 2]) {
        let pass = |id: Option<&mut String>, at: Vector| {
            id.into_iter()
                .filter(|id| **id == self.former)
                .for_each(|id| *id = self.nearest(Point::from(at) - origin));
        };
        for tie in &mut description.ties {
            pass(tie.from_block.as_mut(), tie.from);
            pass(tie.to_block.as_mut(), tie.to);
        }
        for restraint in &mut description.restraints {
            pass(Some(&mut restraint.block), restraint.at);
            pass(restraint.against.as_mut(), restraint.at);
        }
        description.loads = description
            .loads
            .iter()
            .flat_map(|load| self.share(load, origin, line))
            .collect();
        let overrides = description.joints.overrides.iter().flat_map(|entry| {
            let renamed = |(id, _): &(String, _)| JointOverride {
                blocks: entry
                    .blocks
                    .clone()
                    .map(|old| if old == self.former { id.clone() } else { old }),
                ..entry.clone()
            };
            let copies = if entry.blocks.contains(&self.former) {
                self.parts.len()
            } else {
                1
            };
            self.parts.iter().take(copies).map(renamed)
        });
        description.joints.overrides = overrides.collect();
    }

    /// Loads with the same resultant, on the pieces that they stand on.
    fn share(&self, load: &Load, origin: Point, [start, end]: [Point; 2]) -> Vec<Load> {
        let carrier = |at: Point| Some(self.nearest(at - origin));
        let place = |at: Option<Vector>| at.map_or(self.centroid + origin, Point::from);
        match *load {
            _ if load.block() != Some(&self.former) => vec![load.clone()],
            Load::Body { case, factor, .. } => self
                .parts
                .iter()
                .map(|(id, _)| Load::Body {
                    case,
                    factor,
                    block: Some(id.clone()),
                })
                .collect(),
            Load::Point {
                case, at, force, ..
            } => {
                vec![Load::Point {
                    case,
                    at: Some(place(at).into()),
                    force,
                    block: carrier(place(at)),
                }]
            }
            Load::Moment {
                case, at, moment, ..
            } => vec![Load::Moment {
                case,
                at,
                moment,
                block: carrier(place(at)),
            }],
            Load::Line {
                case,
                from,
                to,
                intensity,
                end_intensity,
                ..
            } => {
                let mix = |a: Vector, b: Vector, share: f64| Point::from(a).lerp(&b.into(), share);
                let [a, b] = [from, to]
                    .map(|point| (end - start).perp(&(Point::from(point) - origin - start)));
                let cuts = if a * b < 0.0 {
                    vec![0.0, a / (a - b), 1.0]
                } else {
                    vec![0.0, 1.0]
                };
                let force =
                    |share: f64| mix(intensity, end_intensity.unwrap_or(intensity), share).into();
                let part = |cut: &[f64]| Load::Line {
                    case,
                    from: mix(from, to, cut[0]).into(),
                    to: mix(from, to, cut[1]).into(),
                    intensity: force(cut[0]),
                    end_intensity: end_intensity.map(|_| force(cut[1])),
                    block: carrier(mix(from, to, (cut[0] + cut[1]) / 2.0)),
                };
                cuts.windows(2).map(part).collect()
            }
        }
    }
}
