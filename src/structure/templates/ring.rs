//! The geometry of an arch ring, centred on x = 0 and springing from y = 0.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::Point;
use crate::structure::keys::template::{ArchShape, Ring};

/// Curved faces are drawn with about this many chords in the whole ring, which puts a
/// semicircle's weight and centroids within 0.01% of the true curve's.
const CHORDS: u32 = 180;
/// Samples in the table of an ellipse's arc length.
const SAMPLES: usize = 512;

/// The left half of an intrados. The right half is its mirror image.
enum Half {
    /// An arc about `centre`, starting at `start` above the leftward horizontal.
    Arc {
        centre: Point,
        radius: f64,
        start: f64,
    },
    Ellipse {
        axes: Point,
        lengths: Vec<f64>,
    },
}

pub(crate) struct Curve {
    half: Half,
    voussoirs: u32,
    chords_each: u32,
}

impl Curve {
    pub fn new(ring: &Ring) -> Result<Self> {
        let half_span = ring.span / 2.0;
        let refuse = |bound: &str, shape: &str| {
            let message = format!(
                "must be {bound} half the span, {}, for {shape} arch; change it or the shape",
                figure(half_span, 4)
            );
            Err(Error::input("template.rise", message))
        };
        let half = match ring.shape {
            ArchShape::Semicircular => Half::Arc {
                centre: Point::zeros(),
                radius: half_span,
                start: 0.0,
            },
            ArchShape::Segmental => {
                let rise = ring.rise.unwrap_or(ring.span / 4.0);
                if rise > half_span {
                    return refuse("at most", "a segmental");
                }
                let radius = (half_span.powi(2) + rise.powi(2)) / (2.0 * rise);
                Half::Arc {
                    centre: Point::new(0.0, rise - radius),
                    radius,
                    start: (radius - rise).atan2(half_span),
                }
            }
            ArchShape::Pointed => {
                let rise = ring.rise.unwrap_or(half_span * 3.0_f64.sqrt());
                if rise < half_span {
                    return refuse("at least", "a pointed");
                }
                let radius = (half_span.powi(2) + rise.powi(2)) / ring.span;
                Half::Arc {
                    centre: Point::new(radius - half_span, 0.0),
                    radius,
                    start: 0.0,
                }
            }
            ArchShape::Elliptical => {
                let axes = Point::new(half_span, ring.rise.unwrap_or(ring.span / 3.0));
                let speed = |sample: usize| {
                    let angle = FRAC_PI_2 * (sample as f64 + 0.5) / SAMPLES as f64;
                    (axes.x * angle.sin()).hypot(axes.y * angle.cos())
                };
                let mut lengths = vec![0.0];
                (0..SAMPLES).for_each(|sample| lengths.push(lengths[sample] + speed(sample)));
                Half::Ellipse { axes, lengths }
            }
        };
        let chords_each = if ring.straight_sided {
            1
        } else {
            CHORDS.div_ceil(2 * ring.voussoirs) * 2
        };
        Ok(Self {
            half,
            voussoirs: ring.voussoirs,
            chords_each: if ring.voussoirs >= CHORDS {
                1
            } else {
                chords_each
            },
        })
    }

    /// The point at `share` of the intrados's length from the left, moved outward by `offset`.
    pub fn point(&self, share: f64, offset: f64) -> Point {
        let along = 2.0 * share.min(1.0 - share);
        let point = match &self.half {
            Half::Arc {
                centre,
                radius,
                start,
            } => {
                // A pointed arch's curves each reach the centre line at their own angle.
                let crown = |offset: f64| (centre.x / (radius + offset)).min(1.0).acos();
                let angle = if along == 1.0 {
                    crown(offset)
                } else {
                    (start + along * (crown(0.0) - start)).min(crown(offset))
                };
                centre + (radius + offset) * Point::new(-angle.cos(), angle.sin())
            }
            Half::Ellipse { axes, lengths } => {
                let length = along * lengths[SAMPLES];
                let sample = lengths
                    .partition_point(|&reached| reached < length)
                    .clamp(1, SAMPLES);
                let within =
                    (length - lengths[sample - 1]) / (lengths[sample] - lengths[sample - 1]);
                let (sine, cosine) =
                    (PI / 2.0 * ((sample - 1) as f64 + within) / SAMPLES as f64).sin_cos();
                Point::new(-axes.x * cosine, axes.y * sine)
                    + offset * Point::new(-axes.y * cosine, axes.x * sine).normalize()
            }
        };
        Point::new(
            if along == 1.0 {
                0.0
            } else {
                point.x * (0.5 - share).signum()
            },
            point.y,
        )
    }

    /// The radius of the intrados, if it is one circular arc.
    pub fn radius(&self) -> Option<f64> {
        if let Half::Arc { centre, radius, .. } = self.half {
            (centre.x == 0.0).then_some(radius)
        } else {
            None
        }
    }

    /// The length of the whole face at `offset`.
    pub fn length(&self, offset: f64) -> f64 {
        let length = |face: Vec<Point>| {
            face.windows(2)
                .map(|chord| (chord[1] - chord[0]).norm())
                .sum::<f64>()
        };
        (0..self.voussoirs)
            .map(|voussoir| length(self.face(voussoir, offset)))
            .sum()
    }

    /// One voussoir's face at `offset`, from left to right.
    pub fn face(&self, voussoir: u32, offset: f64) -> Vec<Point> {
        let pointed = matches!(self.half, Half::Arc { centre, .. } if centre.x > 0.0);
        let chords = if pointed && 2 * voussoir + 1 == self.voussoirs {
            self.chords_each.max(2)
        } else {
            self.chords_each
        };
        let share =
            |chord: u32| f64::from(voussoir * chords + chord) / f64::from(self.voussoirs * chords);
        (0..=chords)
            .map(|chord| self.point(share(chord), offset))
            .collect()
    }

    pub fn voussoir(&self, index: u32, [inner, outer]: [f64; 2]) -> Vec<Point> {
        self.face(index, inner)
            .into_iter()
            .chain(self.face(index, outer).into_iter().rev())
            .collect()
    }

    /// The voussoir whose face at `offset` lies above `x`, and that point of the face.
    pub fn above(&self, x: f64, offset: f64) -> Option<(u32, Point)> {
        (0..self.voussoirs).find_map(|voussoir| {
            let face = self.face(voussoir, offset);
            let chord = face
                .windows(2)
                .find(|chord| chord[0].x <= x && x <= chord[1].x && chord[0].x < chord[1].x)?;
            Some((
                voussoir,
                chord[0].lerp(&chord[1], (x - chord[0].x) / (chord[1].x - chord[0].x)),
            ))
        })
    }
}
