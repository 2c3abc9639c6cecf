//! What a bridge's fill does: it weighs on the arch, spreads the axles, and resists sway.
//!
//! - Each facet of the extrados carries the column of fill and backing above it, at a vertical
//!   pressure σv.
//! - The axles reach the facets as `dispersal` describes.
//! - The horizontal pressure may rise to m·Kp·σv, where Kp = tan²(45° + φ/2) is the passive
//!   coefficient of Rankine (1857) and m is the passive factor. In backing it may rise to the
//!   backing's strength.
//!
//! Pressures are positive in compression, and levels are measured up from the springings.

use std::f64::consts::FRAC_PI_4;

use super::dispersal::disperse;
use super::keys::{Axle, Bridge};
use super::surface::{Facet, ParallelForces, Resultant};
use crate::geometry::plane::Point;
use crate::schema::units::Units;
use crate::structure::keys::blocks::Case;
use crate::structure::keys::strengthening::Restraint;
use crate::structure::load_mark::{DrawnLoad, LoadMark};
use crate::structure::templates::parts::{Parts, downward, rightward};

/// What the fill needs to know from the rest of the description.
pub(crate) struct Masonry {
    pub units: Units,
    /// As the document gives it. The backing has it, and so does fill that has none of its own.
    pub unit_weight: f64,
    /// The width of the bridge.
    pub out_of_plane: f64,
}

/// All that lies between the masonry and the road.
pub(super) struct Deck<'a> {
    pub bridge: &'a Bridge,
    pub masonry: &'a Masonry,
    /// From left to right. The first and the last are on the abutments.
    pub facets: Vec<Facet>,
    pub road_level: f64,
}

/// What the fill does to one facet, or to several together.
#[derive(Clone, Copy, Default)]
struct Actions {
    weight: ParallelForces,
    axles: ParallelForces,
    /// The most that the fill can push horizontally.
    passive_limit: ParallelForces,
}

impl Deck<'_> {
    /// Adds the loads and restraints on each block, and the marks that are drawn for them.
    pub fn add_to(&self, parts: &mut Parts) {
        let mut from_axles = vec![ParallelForces::default(); self.facets.len()];
        for axle in &self.bridge.axles {
            let centre = self.axle_centre(axle);
            disperse(
                axle,
                centre,
                &self.bridge.fill,
                &self.facets,
                &mut from_axles,
            );
        }

        // Facets act together while they are on one block and slope one way. A keystone thus has
        // two faces, since the fill pushes it from both sides.
        let mut from_axles = from_axles.into_iter();
        let is_same_face = |a: &Facet, b: &Facet| a.block == b.block && a.rises() == b.rises();
        for face in self.facets.chunk_by(is_same_face) {
            let mut sum = Actions::default();
            for (facet, axles) in face.iter().zip(&mut from_axles) {
                let pressures = self.earth_pressures(facet);
                sum.weight.add_all(pressures.weight);
                sum.passive_limit.add_all(pressures.passive_limit);
                sum.axles.add_all(axles);
            }
            add_face_actions(parts, &face[0], sum);
        }

        parts.marks = Some(self.marks());
    }

    fn axle_centre(&self, axle: &Axle) -> Point {
        Point::new(self.bridge.position() - axle.offset, self.road_level)
    }

    /// The top of the backing, or the springings if there is none.
    fn backing_level(&self) -> f64 {
        match &self.bridge.backing {
            Some(backing) => backing.height.min(self.road_level),
            None => 0.0,
        }
    }

    /// The weight on a facet and its passive limit, with no axles.
    fn earth_pressures(&self, facet: &Facet) -> Actions {
        // The pressures are linear on each side of the backing's top, so the facet is cut there. If
        // it does not cross that level, one of the two parts has no length.
        let Facet { left, right, .. } = *facet;
        let cut = if left.y == right.y {
            right
        } else {
            let share = (self.backing_level() - left.y) / (right.y - left.y);
            left.lerp(&right, share.clamp(0.0, 1.0))
        };

        let mut actions = Actions::default();
        for segment @ [from, to] in [[left, cut], [cut, right]] {
            // The vertical pressure acts on the area in plan, and the horizontal on that in
            // elevation.
            let plan_area = (to.x - from.x).abs() * self.masonry.out_of_plane;
            let elevation_area = (to.y - from.y).abs() * self.masonry.out_of_plane;
            actions
                .weight
                .add_pressure(segment, plan_area, |at| self.vertical_pressure(at.y));
            actions
                .passive_limit
                .add_pressure(segment, elevation_area, |at| self.passive_pressure(at.y));
        }
        actions
    }

    /// σv: the weight of the fill and the backing above a level, per area.
    fn vertical_pressure(&self, level: f64) -> f64 {
        let Masonry {
            units, unit_weight, ..
        } = *self.masonry;
        let fill_weight =
            units.force_per_volume(self.bridge.fill.unit_weight.unwrap_or(unit_weight));
        let backing_weight = units.force_per_volume(unit_weight);

        let backing_level = self.backing_level();
        let fill_depth = self.road_level - level.max(backing_level);
        let backing_depth = (backing_level - level).max(0.0);
        fill_weight * fill_depth + backing_weight * backing_depth
    }

    /// The greatest horizontal pressure at a level.
    fn passive_pressure(&self, level: f64) -> f64 {
        match &self.bridge.backing {
            Some(backing) if level < self.backing_level() => {
                self.masonry.units.force_per_area(backing.strength)
            }
            _ => {
                let fill = &self.bridge.fill;
                let friction_angle = fill.friction_angle.to_radians();
                let rankine_coefficient = (FRAC_PI_4 + friction_angle / 2.0).tan().powi(2);
                fill.passive_factor * rankine_coefficient * self.vertical_pressure(level)
            }
        }
    }

    /// The fill, the backing, and those axles that are on the bridge.
    fn marks(&self) -> Vec<DrawnLoad> {
        let fill = LoadMark::Fill {
            outline: self.outline_up_to(self.road_level),
            backing: false,
        };
        let mut marks = vec![DrawnLoad {
            case: Case::Dead,
            mark: fill,
        }];
        if self.bridge.backing.is_some() {
            let backing = LoadMark::Fill {
                outline: self.outline_up_to(self.backing_level()),
                backing: true,
            };
            marks.push(DrawnLoad {
                case: Case::Dead,
                mark: backing,
            });
        }

        for axle in &self.bridge.axles {
            let at = self.axle_centre(axle);
            if (self.left_end()..=self.right_end()).contains(&at.x) {
                let force = -axle.load * Point::y();
                marks.push(DrawnLoad {
                    case: Case::Live,
                    mark: LoadMark::Point { at, force },
                });
            }
        }
        marks
    }

    /// The outline of all that lies between the facets and a level.
    fn outline_up_to(&self, level: f64) -> Vec<Point> {
        let mut outline: Vec<Point> = self
            .facets
            .iter()
            .flat_map(|facet| [facet.left, facet.right])
            .map(|point| Point::new(point.x, point.y.min(level)))
            .collect();
        outline.push(Point::new(self.right_end(), level));
        outline.push(Point::new(self.left_end(), level));
        outline
    }

    fn left_end(&self) -> f64 {
        self.facets[0].left.x
    }

    fn right_end(&self) -> f64 {
        self.facets[self.facets.len() - 1].right.x
    }
}

/// Puts the resultants for one face on its block. `facet` is the face's first.
fn add_face_actions(parts: &mut Parts, facet: &Facet, actions: Actions) {
    // What reaches an abutment does no harm.
    let Some(block) = &facet.block else {
        return;
    };

    for (case, forces) in [(Case::Dead, actions.weight), (Case::Live, actions.axles)] {
        if let Some(Resultant { force, at }) = forces.resultant() {
            parts.add_point_load(case, at, downward(force), Some(block.clone()));
        }
    }

    // Fill over a pier is one strut between two spans. The falling face of the left span adds it,
    // so the rising face of the right span must not add it again.
    if facet.rises() && facet.facing.is_some() {
        return;
    }
    if let Some(Resultant { force, at }) = actions.passive_limit.resultant() {
        let towards_crown = if facet.rises() { force } else { -force };
        parts.restraints.push(Restraint {
            block: block.clone(),
            at: at.into(),
            capacity: rightward(towards_crown).into(),
            against: facet.facing.clone(),
        });
    }
}
