//! Brings an elastic trial back to a yield surface. Each return is the root of one scalar equation.

use nalgebra::{Vector2, Vector3};

use super::State;
use crate::numerics::roots::first_root;

/// A traction no further than this outside a surface is on it, in MPa.
pub(super) const SLACK: f64 = 1e-11;
const MAX_TRIES: usize = 120;

/// A traction whose shear keeps its direction while it is returned.
#[derive(Debug, Clone, Copy)]
pub(super) struct Trial {
    pub normal: f64,
    pub shear: f64,
    direction: Vector2<f64>,
    pub stiffness: [f64; 2],
}

/// A plastic step: the traction after it, its opening and its slip.
#[derive(Debug, Clone, Copy)]
pub(super) struct Flow {
    pub to: Trial,
    pub opening: f64,
    pub slip: f64,
}

impl Flow {
    pub fn work(&self) -> f64 {
        (self.to.normal * self.opening + self.to.shear * self.slip).max(0.0)
    }

    /// In compression, without the work of friction.
    pub fn fracture_work(&self, friction: f64) -> f64 {
        let Trial { normal, shear, .. } = self.to;
        if normal >= 0.0 {
            self.work()
        } else {
            (shear + normal * friction).max(0.0) * self.slip
        }
    }
}

impl Trial {
    pub fn new(stiffness: [f64; 2], elastic: Vector3<f64>) -> Self {
        let slip = elastic.yz().norm();
        let direction = if slip > 0.0 {
            elastic.yz() / slip
        } else {
            Vector2::x()
        };
        Self {
            normal: stiffness[0] * elastic.x,
            shear: stiffness[1] * slip,
            direction,
            stiffness,
        }
    }

    pub fn traction(&self) -> Vector3<f64> {
        Vector3::new(
            self.normal,
            self.shear * self.direction.x,
            self.shear * self.direction.y,
        )
    }

    /// The state in which whatever is not elastic is plastic.
    pub fn settled(&self, jump: Vector3<f64>, history: [f64; 6]) -> State {
        let ([normal, shear], traction) = (self.stiffness, self.traction());
        State {
            jump,
            traction,
            plastic: jump - traction.component_div(&Vector3::new(normal, shear, shear)),
            history,
        }
    }

    pub fn flow(&self, opening: f64, slip: f64) -> Flow {
        let (normal, shear) = (
            self.normal - self.stiffness[0] * opening,
            self.shear - self.stiffness[1] * slip,
        );
        Flow {
            to: Self {
                normal,
                shear: shear.max(0.0),
                ..*self
            },
            opening,
            slip,
        }
    }

    /// The slip that is `rate` times the shear traction that it leaves.
    fn slip_at(&self, rate: f64) -> f64 {
        rate * self.shear / (1.0 + self.stiffness[1] * rate)
    }

    /// Flows along the normal to `potential`, until `excess` is gone. `Some(None)` if there was none.
    pub fn onto_hyperbola(
        &self,
        potential: Hyperbola,
        excess: impl Fn(&Flow) -> f64,
    ) -> Option<Option<Flow>> {
        // Without some rounding, the apex could not be reached.
        let rounding = potential.rounding().max(1e-9);
        let flow = |rate: f64| {
            let shear = self.shear / (1.0 + self.stiffness[1] * rate);
            self.flow(
                potential.slope * rate * (shear * shear + rounding * rounding).sqrt(),
                self.slip_at(rate),
            )
        };
        self.until(flow, excess)
    }

    /// Likewise for the ellipse σ² + `weight` τ².
    pub fn onto_ellipse(&self, weight: f64, excess: impl Fn(&Flow) -> f64) -> Option<Option<Flow>> {
        let flow = |rate: f64| {
            self.flow(
                rate * self.normal / (1.0 + self.stiffness[0] * rate),
                self.slip_at(weight * rate),
            )
        };
        self.until(flow, excess)
    }

    fn until(
        &self,
        flow: impl Fn(f64) -> Flow,
        excess: impl Fn(&Flow) -> f64,
    ) -> Option<Option<Flow>> {
        let first = excess(&self.flow(0.0, 0.0));
        if first <= 10.0 * SLACK {
            return Some(None);
        }
        let guess = first / (self.stiffness[1] * (self.shear + self.normal.abs() + first));
        first_root(|rate| excess(&flow(rate)), first, guess).map(|rate| Some(flow(rate)))
    }

    pub fn ellipse(&self, weight: f64) -> f64 {
        (self.normal.powi(2) + weight * self.shear.powi(2)).sqrt()
    }
}

/// The height of the ellipse σ² + `weight` τ² = `strength`².
pub(super) fn under_ellipse(strength: f64, weight: f64, normal: f64) -> f64 {
    ((strength * strength - normal * normal).max(0.0) / weight).sqrt()
}

/// Returns to the cone and to the cap in turn, until the cap has nothing to do. Each says whether it flowed.
/// At their corner this differs from a return to both at once by no more than the order of the step.
pub(super) fn in_turn<Point>(
    point: &mut Point,
    cone: impl Fn(&mut Point) -> Option<bool>,
    cap: impl Fn(&mut Point) -> Option<bool>,
) -> Option<()> {
    for _ in 0..MAX_TRIES {
        cone(point)?;
        if !cap(point)? {
            return Some(());
        }
    }
    None
}

/// One branch of a hyperbola, with the asymptote τ = `cohesion` − `slope` σ and its apex at σ = `apex`. The papers
/// square it, which adds a false second branch.
#[derive(Debug, Clone, Copy)]
pub(super) struct Hyperbola {
    pub cohesion: f64,
    pub slope: f64,
    pub apex: f64,
}

impl Hyperbola {
    fn rounding(&self) -> f64 {
        (self.cohesion - self.apex * self.slope).max(0.0)
    }

    fn asymptote(&self, normal: f64) -> f64 {
        self.rounding() + (self.apex - normal) * self.slope
    }

    pub fn excess(&self, at: &Trial) -> f64 {
        (at.shear.powi(2) + self.rounding().powi(2)).sqrt() - self.asymptote(at.normal)
    }

    pub fn height(&self, normal: f64) -> f64 {
        (self.asymptote(normal).max(0.0).powi(2) - self.rounding().powi(2))
            .max(0.0)
            .sqrt()
    }
}
