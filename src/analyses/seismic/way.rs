//! What shaking one structure one way comes to, and which of two such ways governs.

use super::capacity::of_blocks::Solutions;
use super::check::{Check, NoVerdict};
use crate::base::words::quoted;
use crate::structure::build::Direction;
use crate::structure::keys::side::Side;

/// Indexes within this share of one another are the same, and the first way is kept.
const SAME_INDEX: f64 = 1e-6;

#[derive(Debug, Clone, Default)]
pub(crate) struct Way {
    /// `None` if the curve was given.
    pub side: Option<Side>,
    /// Whether it stands for its mirror image too.
    pub is_symmetric: bool,
    /// The id of one of its blocks, if it is only a part of the model.
    pub part: Option<String>,
    /// `None` if the blocks have no capacity curve: they are unstable, or nothing moves them.
    pub check: Option<Check>,
    /// `None` if the curve was given.
    pub solutions: Option<Solutions>,
    pub warnings: Vec<String>,
}

/// From the worst to the best.
#[derive(PartialEq, PartialOrd)]
enum Outcome {
    FallsAtRest,
    Fails,
    InDoubt,
    Passes,
    NothingMoves,
}

impl Way {
    /// Such as " to the right", to follow a verb. Empty for a curve that was given.
    pub fn heading(&self) -> String {
        let Some(direction) = self.side.map(Direction::InPlane) else {
            return String::new();
        };

        let mut heading = format!(" {direction}");
        if self.is_symmetric {
            heading += &format!(" or {}", direction.opposite());
        }
        if let Some(id) = &self.part {
            heading += &format!(", in the part with {}", quoted(id));
        }
        heading
    }

    pub fn falls_at_rest(&self) -> bool {
        self.solutions
            .as_ref()
            .is_some_and(|solutions| solutions.collapse.falls())
    }

    /// Whether it may be weaker than its indexes say.
    pub fn is_in_doubt(&self) -> bool {
        let lacks_displacement = |check: &Check| check.life_safety.displacement_index.is_none();
        self.check.as_ref().is_some_and(lacks_displacement) || self.outcome() == Outcome::InDoubt
    }

    /// Whether life safety is met.
    pub fn verdict(&self) -> Result<bool, NoVerdict> {
        if self.falls_at_rest() {
            return Ok(false);
        }
        self.check.as_ref().ok_or(NoVerdict::NoMechanism)?.verdict()
    }

    /// The worse outcome governs, and between equal outcomes the lesser index.
    pub fn is_worse_than(&self, other: &Self) -> bool {
        if self.outcome() != other.outcome() {
            return self.outcome() < other.outcome();
        }
        self.least_index() < (1.0 - SAME_INDEX) * other.least_index()
    }

    fn outcome(&self) -> Outcome {
        match self.verdict() {
            _ if self.falls_at_rest() => Outcome::FallsAtRest,
            Ok(false) => Outcome::Fails,
            Ok(true) => Outcome::Passes,
            Err(NoVerdict::NoMechanism) => Outcome::NothingMoves,
            Err(_) => Outcome::InDoubt,
        }
    }

    /// The lesser index for life safety, to rank ways by. It is 0 for a way that has none, and −1
    /// for a structure that falls at rest.
    fn least_index(&self) -> f64 {
        if self.falls_at_rest() {
            return -1.0;
        }
        self.check
            .as_ref()
            .and_then(|check| check.life_safety.least())
            .unwrap_or(0.0)
    }
}
