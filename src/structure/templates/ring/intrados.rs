//! The left half of an intrados, centred on x = 0 and springing from y = 0.
//!
//! With half-span a and rise f, the arc through the springing and the crown has:
//!
//! - radius (a² + f²) / 2f if it is segmental, with its centre on the centre line;
//! - radius (a² + f²) / 2a if it is pointed, with its centre level with the springings.
//!
//! Angles are measured clockwise from the leftward horizontal. A point is named by `along`, its
//! share of the length from the springing to the crown, and by its `offset` along the outward
//! normal.

use std::f64::consts::FRAC_PI_2;

use super::keys::{ArchShape, Ring};
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::Point;

/// An ellipse's arc length has no closed form, so it is tabulated in this many steps of angle.
const ELLIPSE_STEPS: usize = 512;

pub(super) enum HalfIntrados {
    Arc(CircularArc),
    Ellipse(QuarterEllipse),
}

impl HalfIntrados {
    pub fn new(ring: &Ring) -> Result<Self> {
        let half_span = ring.span / 2.0;
        match ring.shape {
            ArchShape::Semicircular => Ok(Self::Arc(CircularArc::semicircular(half_span))),
            ArchShape::Segmental => {
                let rise = ring.rise.unwrap_or(ring.span / 4.0);
                if rise > half_span {
                    return Err(rise_error("at most", half_span, "a segmental"));
                }
                Ok(Self::Arc(CircularArc::segmental(half_span, rise)))
            }
            ArchShape::Pointed => {
                let equilateral_rise = half_span * 3.0_f64.sqrt();
                let rise = ring.rise.unwrap_or(equilateral_rise);
                if rise < half_span {
                    return Err(rise_error("at least", half_span, "a pointed"));
                }
                Ok(Self::Arc(CircularArc::pointed(half_span, rise)))
            }
            ArchShape::Elliptical => {
                let rise = ring.rise.unwrap_or(ring.span / 3.0);
                Ok(Self::Ellipse(QuarterEllipse::new(half_span, rise)))
            }
        }
    }

    pub fn point(&self, along: f64, offset: f64) -> Point {
        match self {
            Self::Arc(arc) => arc.point(along, offset),
            Self::Ellipse(ellipse) => ellipse.point(along, offset),
        }
    }

    /// Whether the two halves meet at an angle.
    pub fn is_pointed(&self) -> bool {
        matches!(self, Self::Arc(arc) if arc.centre.x > 0.0)
    }

    /// The radius, if the two halves are one circular arc.
    pub fn radius(&self) -> Option<f64> {
        match self {
            Self::Arc(arc) if arc.centre.x == 0.0 => Some(arc.radius),
            _ => None,
        }
    }
}

fn rise_error(bound: &str, half_span: f64, shape: &str) -> Error {
    let message = format!(
        "must be {bound} half the span, {}, for {shape} arch; change it or the shape",
        figure(half_span, 4)
    );
    Error::input("template.rise", message)
}

pub(super) struct CircularArc {
    centre: Point,
    radius: f64,
    springing_angle: f64,
}

impl CircularArc {
    fn semicircular(half_span: f64) -> Self {
        Self {
            centre: Point::zeros(),
            radius: half_span,
            springing_angle: 0.0,
        }
    }

    fn segmental(half_span: f64, rise: f64) -> Self {
        let radius = (half_span.powi(2) + rise.powi(2)) / (2.0 * rise);
        Self {
            centre: Point::new(0.0, rise - radius),
            radius,
            springing_angle: (radius - rise).atan2(half_span),
        }
    }

    fn pointed(half_span: f64, rise: f64) -> Self {
        let radius = (half_span.powi(2) + rise.powi(2)) / (2.0 * half_span);
        Self {
            centre: Point::new(radius - half_span, 0.0),
            radius,
            springing_angle: 0.0,
        }
    }

    /// Where the face at `offset` reaches the centre line. In a pointed arch, each face does so at
    /// its own angle.
    fn crown_angle(&self, offset: f64) -> f64 {
        // From x = centre.x − (radius + offset) cos θ = 0.
        let cosine = self.centre.x / (self.radius + offset);
        cosine.min(1.0).acos()
    }

    fn point(&self, along: f64, offset: f64) -> Point {
        // Joints are radial, but for the one at the crown, which is on the centre line. A face
        // inside the intrados of a pointed arch reaches that line at a smaller angle, and must stop
        // there.
        let angle = if along == 1.0 {
            self.crown_angle(offset)
        } else {
            let sweep = self.crown_angle(0.0) - self.springing_angle;
            (self.springing_angle + along * sweep).min(self.crown_angle(offset))
        };
        let outward = Point::new(-angle.cos(), angle.sin());
        self.centre + (self.radius + offset) * outward
    }
}

/// The points (−a cos t, f sin t), for the parametric angle t from 0 to 90°.
pub(super) struct QuarterEllipse {
    half_span: f64,
    rise: f64,
    /// The length from the springing to each step of t. Only their ratios are used, so the factor
    /// Δt is left out.
    arc_lengths: Vec<f64>,
}

impl QuarterEllipse {
    fn new(half_span: f64, rise: f64) -> Self {
        // The midpoint rule, on ds/dt = √(a² sin² t + f² cos² t).
        let mut arc_lengths = vec![0.0];
        for step in 0..ELLIPSE_STEPS {
            let angle = FRAC_PI_2 * (step as f64 + 0.5) / ELLIPSE_STEPS as f64;
            let length_per_angle = (half_span * angle.sin()).hypot(rise * angle.cos());
            arc_lengths.push(arc_lengths[step] + length_per_angle);
        }
        Self {
            half_span,
            rise,
            arc_lengths,
        }
    }

    /// The t at a share of the length, by linear interpolation in the table.
    fn parametric_angle(&self, along: f64) -> f64 {
        let lengths = &self.arc_lengths;
        let length = along * lengths[ELLIPSE_STEPS];
        let after = lengths
            .partition_point(|&reached| reached < length)
            .clamp(1, ELLIPSE_STEPS);
        let before = after - 1;
        let share_of_step = (length - lengths[before]) / (lengths[after] - lengths[before]);
        FRAC_PI_2 * (before as f64 + share_of_step) / ELLIPSE_STEPS as f64
    }

    fn point(&self, along: f64, offset: f64) -> Point {
        let (sin, cos) = self.parametric_angle(along).sin_cos();
        let on_intrados = Point::new(-self.half_span * cos, self.rise * sin);

        // At right angles to the tangent, (a sin t, f cos t).
        let outward = Point::new(-self.rise * cos, self.half_span * sin).normalize();
        on_intrados + offset * outward
    }
}
