//! What a bridge's fill does: it weighs on the arch, spreads the axles, and resists sway.
//!
//! - Each facet of the extrados carries the column of fill above it.
//! - An axle spreads as in an elastic half-plane (Flamant): the ray at θ from the vertical has a
//!   share in proportion to cos²θ. The fan is cut off at the dispersion angle and scaled up to
//!   the whole load.
//! - The horizontal pressure may rise to m·Kp·σv, with Kp = tan²(45° + φ/2) and σv the weight above.

use std::f64::consts::FRAC_PI_4;

use super::Parts;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::build::LoadMark;
use crate::structure::keys::blocks::Case;
use crate::structure::keys::bridge::{Axle, Bridge};
use crate::structure::keys::strengthening::Restraint;

/// An axle's length of road is taken as this many point loads.
const STRIPS: u32 = 12;
/// In radians: a fan narrow enough to act as a single ray.
const NARROWEST_FAN: f64 = 1e-6;

/// A straight piece of the surface under the fill, from left to right.
pub(super) struct Facet {
    pub ends: [Point; 2],
    /// `None` on an abutment.
    pub block: Option<String>,
    /// The block across a pier that the fill presses back against.
    pub facing: Option<String>,
}

pub(super) struct Deck<'a> {
    pub bridge: &'a Bridge,
    pub description: &'a Description,
    pub facets: Vec<Facet>,
    /// The level of the road.
    pub road: f64,
}

/// Parallel forces, with their first moment about the origin.
#[derive(Clone, Copy, Default)]
struct Sum {
    force: f64,
    moment: Point,
}

impl Sum {
    fn add(&mut self, force: f64, at: Point) {
        self.force += force;
        self.moment += force * at;
    }

    /// Adds a pressure that is linear along a segment, over the segment's `extent` across it.
    fn add_pressure(&mut self, ends: [Point; 2], extent: f64, pressure: impl Fn(Point) -> f64) {
        for along in [0.5 - 0.5 / 3.0_f64.sqrt(), 0.5 + 0.5 / 3.0_f64.sqrt()] {
            let at = ends[0].lerp(&ends[1], along);
            self.add(pressure(at) * extent / 2.0, at);
        }
    }

    fn resultant(sums: &[Self]) -> Option<(f64, Point)> {
        let force: f64 = sums.iter().map(|sum| sum.force).sum();
        (force > 0.0).then(|| {
            (
                force,
                sums.iter().map(|sum| sum.moment).sum::<Point>() / force,
            )
        })
    }
}

impl Deck<'_> {
    pub fn add_to(&self, parts: &mut Parts) {
        let mut live = vec![Sum::default(); self.facets.len()];
        let mut marks = self.outlines();
        for axle in &self.bridge.axles {
            let centre = self.bridge.position() - axle.offset;
            self.spread(axle, centre, &mut live);
            if (self.facets[0].ends[0].x..=self.facets[self.facets.len() - 1].ends[1].x)
                .contains(&centre)
            {
                marks.push((
                    Case::Live,
                    LoadMark::Point {
                        at: Point::new(centre, self.road),
                        force: -axle.load * Point::y(),
                    },
                ));
            }
        }
        let rises = |facet: &Facet| facet.ends[1].y > facet.ends[0].y;
        let mut live = &live[..];
        for facets in self
            .facets
            .chunk_by(|a, b| a.block == b.block && rises(a) == rises(b))
        {
            let (own, rest) = live.split_at(facets.len());
            live = rest;
            let Some(block) = &facets[0].block else {
                continue;
            };
            let (weights, passive): (Vec<_>, Vec<_>) =
                facets.iter().map(|facet| self.pressures(facet)).unzip();
            for (case, sums) in [(Case::Dead, &weights[..]), (Case::Live, own)] {
                Sum::resultant(sums).into_iter().for_each(|(force, at)| {
                    parts.add_point_load(case, at, [0.0, -force], Some(block.clone()))
                });
            }
            // Fill over a pier is one strut between two spans, so only the left one adds it.
            let (rising, against) = (rises(&facets[0]), facets[0].facing.clone());
            if let Some((force, at)) =
                Sum::resultant(&passive).filter(|_| !rising || against.is_none())
            {
                let capacity = [if rising { force } else { -force }, 0.0];
                parts.restraints.push(Restraint {
                    block: block.clone(),
                    at: at.into(),
                    capacity: capacity.into(),
                    against,
                });
            }
        }
        parts.marks = Some(marks);
    }

    fn backing_level(&self) -> f64 {
        self.bridge
            .backing
            .as_ref()
            .map_or(0.0, |backing| backing.height.min(self.road))
    }

    /// The weight on a facet, and the most that can push it horizontally.
    fn pressures(&self, facet: &Facet) -> (Sum, Sum) {
        let (Bridge { fill, backing, .. }, units) = (self.bridge, &self.description.units);
        let masonry = self.description.masonry_weight();
        let [earth, masonry] = [fill.unit_weight.unwrap_or(masonry), masonry]
            .map(|weight| units.force_per_volume(weight));
        let level = self.backing_level();
        let vertical =
            |at: Point| earth * (self.road - at.y.max(level)) + masonry * (level - at.y).max(0.0);
        let coefficient = fill.passive_factor
            * (FRAC_PI_4 + fill.friction_angle.to_radians() / 2.0)
                .tan()
                .powi(2);
        let horizontal = |at: Point| match backing {
            Some(backing) if at.y < level => units.force_per_area(backing.strength),
            _ => coefficient * vertical(at),
        };
        let [from, to] = facet.ends;
        let cut = if from.y == to.y {
            to
        } else {
            from.lerp(&to, ((level - from.y) / (to.y - from.y)).clamp(0.0, 1.0))
        };
        let (mut weight, mut passive) = (Sum::default(), Sum::default());
        for ends in [[from, cut], [cut, to]] {
            let extent = (ends[1] - ends[0]).abs() * self.description.out_of_plane();
            weight.add_pressure(ends, extent.x, vertical);
            passive.add_pressure(ends, extent.y, horizontal);
        }
        (weight, passive)
    }

    /// Adds to each facet the part of an axle's load that reaches it.
    fn spread(&self, axle: &Axle, centre: f64, sums: &mut [Sum]) {
        let widest = self
            .bridge
            .fill
            .dispersion_angle
            .to_radians()
            .max(NARROWEST_FAN);
        let share = |angle: f64| {
            (angle + angle.sin() * angle.cos()) / (2.0 * (widest + widest.sin() * widest.cos()))
        };
        for strip in 0..STRIPS {
            let source = Point::new(
                centre + axle.length * ((f64::from(strip) + 0.5) / f64::from(STRIPS) - 0.5),
                self.road,
            );
            // Outwards on each side in turn, so that the crown shades what lies behind it.
            for side in [1.0, -1.0] {
                let angle = |point: Point| {
                    (side * (point.x - source.x))
                        .atan2((source.y - point.y).max(0.0))
                        .clamp(0.0, widest)
                };
                let mut reached = 0.0_f64;
                for step in 0..self.facets.len() {
                    let index = if side > 0.0 {
                        step
                    } else {
                        self.facets.len() - 1 - step
                    };
                    let [from, to] = self.facets[index].ends;
                    let (near, far) = (
                        angle(from).min(angle(to)).max(reached),
                        angle(if side > 0.0 { to } else { from }),
                    );
                    if far > near {
                        let ray = Point::new(side * ((near + far) / 2.0).tan(), -1.0);
                        let along = ray.perp(&(source - from)) / ray.perp(&(to - from));
                        let at = from.lerp(
                            &to,
                            if along.is_nan() {
                                0.5
                            } else {
                                along.clamp(0.0, 1.0)
                            },
                        );
                        sums[index].add(
                            axle.load * (share(far) - share(near)) / f64::from(STRIPS),
                            at,
                        );
                        reached = far;
                    }
                }
            }
        }
    }

    fn outlines(&self) -> Vec<(Case, LoadMark)> {
        let surface: Vec<Point> = self.facets.iter().flat_map(|facet| facet.ends).collect();
        let outline = |top: f64, backing: bool| {
            let corners = [surface[surface.len() - 1].x, surface[0].x].map(|x| Point::new(x, top));
            let outline = surface
                .iter()
                .map(|point| Point::new(point.x, point.y.min(top)))
                .chain(corners)
                .collect();
            (Case::Dead, LoadMark::Fill { outline, backing })
        };
        [outline(self.road, false)]
            .into_iter()
            .chain(
                self.bridge
                    .backing
                    .iter()
                    .map(|_| outline(self.backing_level(), true)),
            )
            .collect()
    }
}
