//! A traction on its way from the elastic trial back to a yield surface.
//!
//! Every law is isotropic in the joint's plane, so the shear keeps the trial's direction, and the
//! return takes place in the plane of σ and τ:
//!
//! ```text
//! σ = σ_trial − kn Δupn      τ = τ_trial − ks Δups
//! ```

use nalgebra::{Vector2, Vector3};

use super::history::PackedHistory;
use super::law::{State, Stiffness};

#[derive(Debug, Clone, Copy)]
pub(super) struct Traction {
    /// σ.
    pub normal: f64,
    /// τ, which is never negative.
    pub shear: f64,
    shear_direction: Vector2<f64>,
    pub stiffness: Stiffness,
}

/// A plastic step.
#[derive(Debug, Clone, Copy)]
pub(super) struct Flow {
    /// At the end of the step.
    pub traction: Traction,
    /// Δupn.
    pub opening: f64,
    /// Δups.
    pub slip: f64,
}

impl Traction {
    /// The traction if the whole of a jump is elastic.
    pub fn elastic(stiffness: Stiffness, elastic_jump: Vector3<f64>) -> Self {
        let slip = elastic_jump.yz().norm();
        let shear_direction = if slip > 0.0 {
            elastic_jump.yz() / slip
        } else {
            Vector2::x()
        };
        Self {
            normal: stiffness.normal * elastic_jump.x,
            shear: stiffness.shear * slip,
            shear_direction,
            stiffness,
        }
    }

    pub fn vector(&self) -> Vector3<f64> {
        Vector3::new(
            self.normal,
            self.shear * self.shear_direction.x,
            self.shear * self.shear_direction.y,
        )
    }

    /// Relieves it by a plastic opening and a plastic slip. Slip never reverses the shear.
    pub fn flow(&self, opening: f64, slip: f64) -> Flow {
        let traction = Self {
            normal: self.normal - self.stiffness.normal * opening,
            shear: (self.shear - self.stiffness.shear * slip).max(0.0),
            ..*self
        };
        Flow {
            traction,
            opening,
            slip,
        }
    }

    /// The step in which nothing yields.
    pub fn no_flow(&self) -> Flow {
        self.flow(0.0, 0.0)
    }

    /// The state with this traction, in which whatever of the jump is not elastic is plastic.
    pub fn to_state(self, jump: Vector3<f64>, history: impl Into<PackedHistory>) -> State {
        let traction = self.vector();
        let elastic_jump = traction.component_div(&self.stiffness.diagonal());
        State {
            jump,
            traction,
            plastic: jump - elastic_jump,
            history: history.into(),
        }
    }
}

impl Flow {
    /// The plastic work, by backward Euler.
    pub fn work(&self) -> f64 {
        (self.traction.normal * self.opening + self.traction.shear * self.slip).max(0.0)
    }

    /// The work that breaks the bond. In compression that leaves out the work of friction, and is
    /// (τ + σ μ) Δups.
    pub fn fracture_work(&self, friction: f64) -> f64 {
        let Traction { normal, shear, .. } = self.traction;
        if normal >= 0.0 {
            self.work()
        } else {
            (shear + normal * friction).max(0.0) * self.slip
        }
    }
}
