//! Cuts a ring into voussoirs, which have equal lengths of the intrados.
//!
//! The ring is centred on x = 0 and springs from y = 0. A face is named by its offset outwards from
//! the intrados, so the extrados is at the ring's thickness. Voussoirs count from 0 at the left.

use super::intrados::HalfIntrados;
use super::keys::Ring;
use crate::base::error::Result;
use crate::geometry::plane::Point;
use crate::structure::templates::interval::Interval;

/// Curved faces are drawn with about this many chords in the whole ring, which puts a
/// semicircle's weight and centroids within 0.01% of the true curve's.
const CHORDS_IN_RING: u32 = 180;

pub(crate) struct RingCurve {
    /// The right half is its mirror image.
    left_half: HalfIntrados,
    voussoirs: u32,
    chords_per_voussoir: u32,
}

impl RingCurve {
    pub fn new(ring: &Ring) -> Result<Self> {
        let chords_per_voussoir = if ring.straight_sided || ring.voussoirs >= CHORDS_IN_RING {
            1
        } else {
            // An even number, so that a keystone has a corner at the crown.
            CHORDS_IN_RING.div_ceil(2 * ring.voussoirs) * 2
        };
        Ok(Self {
            left_half: HalfIntrados::new(ring)?,
            voussoirs: ring.voussoirs,
            chords_per_voussoir,
        })
    }

    /// The point at `share` of the intrados's length from the left, moved outward by `offset`.
    pub fn point(&self, share: f64, offset: f64) -> Point {
        // Fold the right half on to the left: 0 at either springing, and 1 at the crown.
        let along_half = 2.0 * share.min(1.0 - share);
        let on_left = self.left_half.point(along_half, offset);

        // The crown is put exactly on the centre line, whatever the round-off.
        let x = if along_half == 1.0 {
            0.0
        } else if share < 0.5 {
            on_left.x
        } else {
            -on_left.x
        };
        Point::new(x, on_left.y)
    }

    /// The radius of the intrados, if it is one circular arc.
    pub fn radius(&self) -> Option<f64> {
        self.left_half.radius()
    }

    /// The length of the whole face at `offset`.
    pub fn length(&self, offset: f64) -> f64 {
        let face_length = |voussoir: u32| -> f64 {
            let face = self.face(voussoir, offset);
            face.windows(2)
                .map(|chord| (chord[1] - chord[0]).norm())
                .sum()
        };
        (0..self.voussoirs).map(face_length).sum()
    }

    /// One voussoir's face at `offset`, from left to right.
    pub fn face(&self, voussoir: u32, offset: f64) -> Vec<Point> {
        // Even a straight-sided keystone keeps the apex of a pointed arch.
        let is_keystone = 2 * voussoir + 1 == self.voussoirs;
        let chords = if is_keystone && self.left_half.is_pointed() {
            self.chords_per_voussoir.max(2)
        } else {
            self.chords_per_voussoir
        };

        (0..=chords)
            .map(|corner| {
                f64::from(voussoir * chords + corner) / f64::from(self.voussoirs * chords)
            })
            .map(|share| self.point(share, offset))
            .collect()
    }

    /// The outline of a voussoir between two faces, anticlockwise.
    pub fn voussoir(&self, index: u32, offsets: Interval) -> Vec<Point> {
        let mut outline = self.face(index, offsets.start);
        outline.extend(self.face(index, offsets.end).into_iter().rev());
        outline
    }

    /// The voussoir whose face at `offset` lies above `x`, and that point of the face. `None` if
    /// `x` is beyond the ends of that face.
    pub fn above(&self, x: f64, offset: f64) -> Option<(u32, Point)> {
        for voussoir in 0..self.voussoirs {
            for chord in self.face(voussoir, offset).windows(2) {
                let [left, right] = [chord[0], chord[1]];
                if left.x < right.x && (left.x..=right.x).contains(&x) {
                    let share = (x - left.x) / (right.x - left.x);
                    return Some((voussoir, left.lerp(&right, share)));
                }
            }
        }
        None
    }
}
