//! What is held during a step, and where the step is first looked for.

use super::matrix::Border;
use super::problem::{PathPoint, Problem};
use super::settings::{ARC_TOLERANCE, DISPLACEMENT_TOLERANCE, LANDING_STEPS, MIN_TURN_COSINE};
use super::stop::Failure;
use crate::numerics::vector::{add_scaled, dot};

/// What each step advances.
#[derive(Clone, Copy)]
pub(crate) enum Control<'a> {
    /// The multiplier, which may scale forces or imposed displacements. It cannot pass a peak of
    /// the forces that it scales.
    Load,
    /// One displacement, with the multiplier free. It passes a peak, but not a snap-back.
    Displacement(Gauge<'a>),
    /// The length that the unknowns move: Crisfield's cylinder. It follows a curve that turns back.
    /// The displacement only says where the path ends.
    ArcLength(Gauge<'a>),
}

/// Reads the watched displacement from the unknowns.
pub(crate) type Gauge<'a> = &'a dyn Fn(&[f64]) -> Reading;

pub(crate) struct Reading {
    pub displacement: f64,
    /// Its slope against each unknown.
    pub gradient: Vec<f64>,
}

/// What must hold at the end of one step, besides equilibrium.
#[derive(Clone, Copy)]
pub(super) enum Constraint<'a> {
    /// The multiplier stays that of the guess.
    Load,
    Displacement {
        gauge: Gauge<'a>,
        target: f64,
    },
    Arc {
        centre: &'a PathPoint,
        radius: f64,
    },
}

impl Constraint<'_> {
    /// The constraint, made linear at a point. `None` under load control, which needs no equation.
    pub fn border(&self, at: &PathPoint) -> Option<Border> {
        match *self {
            Self::Load => None,
            Self::Displacement { gauge, target } => {
                let reading = gauge(&at.unknowns);
                Some(Border {
                    gradient: reading.gradient,
                    shortfall: target - reading.displacement,
                })
            }
            // The arc is (|Δu|² − radius²) / (2 radius) = 0, whose gradient is Δu / radius.
            Self::Arc { centre, radius } => {
                let mut gradient = at.change_since(centre);
                for part in &mut gradient {
                    *part /= radius;
                }
                let shortfall = radius * (1.0 - dot(&gradient, &gradient)) / 2.0;
                Some(Border {
                    gradient,
                    shortfall,
                })
            }
        }
    }

    /// Whether it holds at the point where `border` was made.
    pub fn is_met(&self, border: Option<&Border>) -> bool {
        let allowed = match *self {
            Self::Load => return true,
            Self::Displacement { target, .. } => DISPLACEMENT_TOLERANCE * target.abs(),
            Self::Arc { radius, .. } => ARC_TOLERANCE * radius,
        };
        border.is_some_and(|border| border.shortfall.abs() <= allowed)
    }
}

/// A step before it is solved.
pub(super) struct Plan<'a> {
    pub constraint: Constraint<'a>,
    pub guess: PathPoint,
}

/// Where the driver is on the path, and the way that it came.
pub(super) struct Cursor<'a> {
    control: Control<'a>,
    /// The gauge's reading at the start.
    datum: f64,
    pub point: PathPoint,
    /// The point before, or this one again if the last step is no guide to the next.
    previous: PathPoint,
    /// The controlled quantity at `point`.
    pub position: f64,
}

impl<'a> Cursor<'a> {
    pub fn new(control: Control<'a>, start: PathPoint) -> Self {
        let (datum, position) = match control {
            Control::Load => (0.0, start.multiplier),
            Control::Displacement(gauge) | Control::ArcLength(gauge) => {
                (gauge(&start.unknowns).displacement, 0.0)
            }
        };
        Self {
            control,
            datum,
            previous: start.clone(),
            point: start,
            position,
        }
    }

    /// The controlled quantity at any point.
    pub fn position_of(&self, point: &PathPoint) -> f64 {
        match self.control {
            Control::Load => point.multiplier,
            Control::Displacement(gauge) | Control::ArcLength(gauge) => {
                gauge(&point.unknowns).displacement - self.datum
            }
        }
    }

    pub fn move_to(&mut self, point: PathPoint, position: f64) {
        self.previous = std::mem::replace(&mut self.point, point);
        self.position = position;
    }

    /// Keeps the last step from guiding the next.
    pub fn forget_direction(&mut self) {
        self.previous.clone_from(&self.point);
    }

    /// Counts the controlled quantity afresh from here.
    pub fn reset(&mut self) {
        self.point.multiplier = 0.0;
        *self = Self::new(self.control, self.point.clone());
    }

    /// A step of `length` that does not take the controlled quantity past `end`. Where the
    /// multiplier is free, the guess carries on along the last step.
    pub fn plan(&self, problem: &impl Problem, length: f64, end: f64) -> Result<Plan<'_>, Failure> {
        let (Control::Displacement(gauge) | Control::ArcLength(gauge)) = self.control else {
            return self.plan_with_no_direction(problem, length, end);
        };
        let chord = self.point.change_since(&self.previous);
        let chord_length = dot(&chord, &chord).sqrt();
        let last_advance = self.position + self.datum - gauge(&self.previous.unknowns).displacement;

        // An arc needs a last step to say which way is onward. It cannot aim at `end`, so it is
        // used only while that is a few steps off, at the displacement that the last step gained
        // for its length.
        if matches!(self.control, Control::ArcLength(_)) && chord_length > 0.0 {
            let room_to_land = LANDING_STEPS * last_advance.abs() * length / chord_length;
            if self.position + room_to_land < end {
                return Ok(Plan {
                    constraint: Constraint::Arc {
                        centre: &self.point,
                        radius: length,
                    },
                    guess: self.extrapolated(&chord, length / chord_length),
                });
            }
        }

        // Otherwise the displacement is controlled.
        let advance = length.min(end - self.position);
        Ok(Plan {
            constraint: self.displacement_constraint(gauge, length, end),
            guess: self.extrapolated(&chord, advance / last_advance),
        })
    }

    /// A step that takes no direction from the last one, as is right across a snap.
    pub fn plan_with_no_direction(
        &self,
        problem: &impl Problem,
        length: f64,
        end: f64,
    ) -> Result<Plan<'_>, Failure> {
        Ok(match self.control {
            Control::Load => {
                let multiplier = (self.position + length).min(end);
                let unknowns = problem.predict(&self.point, multiplier)?;
                Plan {
                    constraint: Constraint::Load,
                    guess: PathPoint {
                        unknowns,
                        multiplier,
                    },
                }
            }
            Control::Displacement(gauge) | Control::ArcLength(gauge) => Plan {
                constraint: self.displacement_constraint(gauge, length, end),
                guess: self.point.clone(),
            },
        })
    }

    /// Whether a step to this point has gone on along the path, judged by the cosine of its angle
    /// with the last step. `length` is taken as its length. Only an arc can turn back.
    pub fn leads_onward(&self, to: &PathPoint, length: f64) -> bool {
        if !matches!(self.control, Control::ArcLength(_)) {
            return true;
        }
        let chord = self.point.change_since(&self.previous);
        let chord_length = dot(&chord, &chord).sqrt();
        let along_chord = dot(&to.unknowns, &chord) - dot(&self.point.unknowns, &chord);
        along_chord >= MIN_TURN_COSINE * chord_length * length
    }

    fn displacement_constraint(&self, gauge: Gauge<'a>, length: f64, end: f64) -> Constraint<'a> {
        let target = self.datum + (self.position + length).min(end);
        Constraint::Displacement { gauge, target }
    }

    /// The point that is `chords` times the last step further on, where `chord` is that step's
    /// change of the unknowns. With no last step the caller has divided by zero, and the guess is
    /// the present point.
    fn extrapolated(&self, chord: &[f64], chords: f64) -> PathPoint {
        let chords = if chords.is_finite() { chords } else { 0.0 };
        let mut guess = self.point.clone();
        add_scaled(&mut guess.unknowns, chords, chord);
        guess.multiplier += chords * (self.point.multiplier - self.previous.multiplier);
        guess
    }
}
