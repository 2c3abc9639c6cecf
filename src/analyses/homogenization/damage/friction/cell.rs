//! Zucchini & Lourenço's (2009) cell with damage and friction. Tension is positive.
//!
//! With σ the effective stress across a joint and τ its shear, the joint slides by `Friction`,
//! cracks by `Fracture` in σ, and crushes by `Fracture` in √(⟨−σ⟩² + 9τ²). The unit cracks in σxx at
//! its middle, and loses only that stress. Cracking gathers the norm of the positive principal
//! strain increments, and crushing that of the negative ones. Damage never heals.

use nalgebra::{DVector, Vector3};

use crate::analyses::homogenization::damage::check::{Inspected, PartState};
use crate::analyses::homogenization::damage::equations::{
    AlgebraicCell, BED_A, BED_B, Components, Condition, HEAD, UNIT, XX, XY, YY, hooke, principal,
};
use crate::analyses::homogenization::damage::settle::{Increment, MAX_DECAY};
use crate::materials::material_point::{MaterialPoint, Update};
use crate::materials::solids::damage::{Fracture, Friction, Progress};
use crate::numerics::vector::worst;

/// The weight of shear in crushing: the root of the paper's α = 9.
const CAP_SHEAR: f64 = 3.0;
const JOINTS: [usize; 3] = [BED_A, BED_B, HEAD];
/// The component that opens each part.
const ACROSS: [usize; 4] = [YY, YY, XX, XX];

/// Each array is in the order of the parts.
#[derive(Debug, Clone)]
pub(crate) struct DamageCell {
    pub cell: AlgebraicCell,
    pub cracking: [Fracture; 4],
    pub crushing: [Fracture; 3],
    pub friction: [Friction; 3],
}

#[derive(Debug, Clone, Default)]
pub(crate) struct DamageState {
    strain: Vector3<f64>,
    strains: [Components; 4],
    /// −ln r of each part.
    decay: [f64; 4],
    /// Each joint's plastic shear strain.
    pub slip: [f64; 3],
    /// The same, summed without regard to direction.
    slid: [f64; 3],
    cracking: [Progress; 4],
    crushing: [Progress; 3],
}

impl DamageState {
    pub fn damage(&self) -> [f64; 4] {
        self.decay.map(|decay| 1.0 - (-decay).exp())
    }
}

impl DamageCell {
    /// The cracking strain of the bed joints, to the nearest power of two so that scaling by it is exact.
    fn strain_scale(&self) -> f64 {
        (self.cracking[BED_A].strength / self.cell.bed.young)
            .log2()
            .round()
            .exp2()
    }

    /// What the iteration solves for: four decays, then three scaled slips.
    fn unknowns(&self, state: &DamageState) -> DVector<f64> {
        let scale = self.strain_scale();
        DVector::from_iterator(
            7,
            state
                .decay
                .into_iter()
                .chain(state.slip.map(|slip| slip / scale)),
        )
    }

    /// A joint's plastic strain if it slides from the old state to `slip`.
    fn plastic(&self, old: &DamageState, joint: usize, slip: f64) -> Components {
        let slid = old.slid[joint] + (slip - old.slip[joint]).abs();
        Components::ith(XY, slip)
            + Components::ith(ACROSS[joint], self.friction[joint].dilatancy * slid)
    }

    fn condition(&self, old: &DamageState, unknowns: &DVector<f64>) -> Condition {
        let integrity = std::array::from_fn(|part| (-unknowns[part]).exp());
        let mut condition = Condition {
            unit_across: 1.0,
            ..Condition::damaged(integrity)
        };
        for joint in JOINTS {
            condition.plastic[joint] =
                self.plastic(old, joint, unknowns[4 + joint] * self.strain_scale());
        }
        condition
    }

    /// The state that the laws ask for under a guess at the unknowns, and the stress under the guess.
    fn sweep(
        &self,
        old: &DamageState,
        guess: &DVector<f64>,
        strain: &Vector3<f64>,
    ) -> Option<(DamageState, Vector3<f64>)> {
        let condition = self.condition(old, guess);
        let fields = self.cell.solve(&condition, strain)?;
        let effective = |part, plastic: Components| {
            hooke(
                self.cell.material(part),
                (fields.strains[part] - plastic).into(),
            )
        };
        let mut new = DamageState {
            strain: *strain,
            strains: fields.strains,
            ..old.clone()
        };
        let changes = [BED_A, BED_B, HEAD, UNIT]
            .map(|part| principal(&(fields.strains[part] - old.strains[part])));
        let travel =
            |part: usize, sign: f64| changes[part].map(|change| (sign * change).max(0.0)).norm();
        let (mut opening, mut needs) = ([0.0; 4], [0.0; 4]);
        for joint in JOINTS {
            let trial = effective(joint, self.plastic(old, joint, old.slip[joint]));
            let slip = self.friction[joint].slip(
                self.cell.material(joint),
                old.slid[joint],
                trial[ACROSS[joint]],
                trial[XY],
            );
            new.slip[joint] += slip.copysign(trial[XY]);
            new.slid[joint] += slip;
            let stress = effective(joint, self.plastic(old, joint, new.slip[joint]));
            opening[joint] = stress[ACROSS[joint]];
            let cap = opening[joint].min(0.0).hypot(CAP_SHEAR * stress[XY]);
            (new.crushing[joint], needs[joint]) =
                self.crushing[joint].advance(old.crushing[joint], cap, travel(joint, -1.0));
        }
        let shear =
            |bed: usize| condition.integrity[bed] * effective(bed, condition.plastic[bed])[XY];
        let lag = self.cell.shear_lag() * (shear(BED_A) - shear(BED_B)) / condition.integrity[UNIT];
        opening[UNIT] = effective(UNIT, Components::zeros())[XX] + lag.max(0.0);
        for (part, law) in self.cracking.iter().enumerate() {
            let (progress, need) =
                law.advance(old.cracking[part], opening[part], travel(part, 1.0));
            (new.cracking[part], new.decay[part]) = (
                progress,
                old.decay[part].max(need).max(needs[part]).min(MAX_DECAY),
            );
        }
        Some((new, fields.stress))
    }
}

impl Inspected for DamageCell {
    fn parts(&self, state: &DamageState) -> [PartState; 4] {
        std::array::from_fn(|part| {
            let integrity = (-state.decay[part]).exp();
            let mut own = PartState::new(self.cell.material(part), state.strains[part], integrity);
            if part == UNIT {
                own.integrity = Components::new(integrity, 1.0, 1.0, 1.0);
            } else {
                own.plastic[XY] = state.slip[part];
                own.plastic[ACROSS[part]] = self.friction[part].dilatancy * state.slid[part];
            }
            own
        })
    }

    fn excess(&self, state: &DamageState, parts: &[PartState; 4]) -> f64 {
        // The bed joints' shear makes a unit's stress greatest at its middle.
        let lag = self.cell.shear_lag() * (parts[BED_A].stress()[XY] - parts[BED_B].stress()[XY]);
        let in_unit = parts[UNIT].stress()[XX] + lag.max(0.0)
            - self.cracking[UNIT].remaining(state.cracking[UNIT]);

        let in_joint = |joint: usize| {
            let stress = parts[joint].stress();
            let normal = stress[ACROSS[joint]];
            let cracking = normal - self.cracking[joint].remaining(state.cracking[joint]);
            let cap = normal.min(0.0).hypot(CAP_SHEAR * stress[XY]);
            let crushing = cap - self.crushing[joint].remaining(state.crushing[joint]);

            // Friction bounds the effective stresses, so damage scales the cohesion as it does them.
            let Friction {
                coefficient,
                cohesion,
                decay,
                ..
            } = self.friction[joint];
            let cohesion =
                parts[joint].integrity[XY] * cohesion * (-decay * state.slid[joint]).exp();
            let sliding = stress[XY].abs() - (cohesion - coefficient * normal).max(0.0);
            worst(
                parts[joint].beyond_trace(worst(cracking, crushing)),
                sliding,
            )
        };
        JOINTS
            .map(in_joint)
            .into_iter()
            .fold(parts[UNIT].beyond_trace(in_unit), worst)
    }
}

impl MaterialPoint<3> for DamageCell {
    type State = DamageState;
    const SHARP: bool = true;

    fn virgin(&self) -> DamageState {
        DamageState::default()
    }

    fn update(
        &self,
        old: &DamageState,
        increment: &Vector3<f64>,
    ) -> Option<Update<3, DamageState>> {
        let (start, strain) = (self.unknowns(old), old.strain + increment);
        if *increment == Vector3::zeros() {
            let fields = self.cell.solve(&self.condition(old, &start), &strain)?;
            return Some(Update {
                stress: fields.stress,
                tangent: fields.secant,
                state: old.clone(),
            });
        }
        let sweep = |guess: &_, strain: &_| {
            self.sweep(old, guess, strain)
                .map(|(new, stress)| (self.unknowns(&new), stress))
        };
        let (found, tangent) = Increment {
            sweep: &sweep,
            start,
            strain,
            strain_scale: self.strain_scale(),
        }
        .settle()?;
        let (state, stress) = self.sweep(old, &found, &strain)?;
        Some(Update {
            stress,
            tangent,
            state,
        })
    }
}
