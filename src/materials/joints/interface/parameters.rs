//! The numbers that the laws take. A key means the same in every law that has it.

macro_rules! keys {
    ($($key:ident $name:literal $quantity:literal $help:literal)*) => {
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub(crate) enum Key { $($key),* }

        const KEYS: &[[&str; 3]] = &[$([$name, $quantity, $help]),*];
    };
}

keys! {
    NormalStiffness "normal_stiffness" "stress/length" "The normal traction per unit of opening."
    ShearStiffness "shear_stiffness" "stress/length" "The shear traction per unit of slip."
    Tension "tensile_strength" "stress" "The strength of the bond in tension."
    TensionEnergy "fracture_energy" "force/length" "The energy of cracking in tension, as this law defines it."
    Cohesion "cohesion" "stress" "The strength of the bond in shear."
    ShearEnergy "shear_fracture_energy" "force/length" "The energy of losing the cohesion, as this law defines it."
    Friction "friction" "" "The tangent of the friction angle."
    Compression "compressive_strength" "stress" "The peak strength in compression. Without it there is no cap."
    ResidualCompression "residual_compressive_strength" "stress" "The strength in compression after crushing."
    CrushingEnergy "compressive_fracture_energy" "force/length" "The energy of crushing, as this law defines it."
    ResidualCohesion "residual_cohesion" "stress" "The cohesion after sliding. The default is 0."
    ResidualFriction "residual_friction" "" "The friction after sliding. The default is `friction`."
    Dilatancy "dilatancy" "" "The tangent of the dilatancy angle."
    ResidualDilatancy "residual_dilatancy" "" "The dilatancy after sliding."
    ElasticLimit "elastic_limit" "stress" "The compression at which the cap first yields."
    HardeningEnergy "hardening_energy" "force/length" "The plastic work in compression up to the peak."
    HardeningClosure "hardening_closure" "length" "The plastic closure at the peak in compression."
    PeakClosure "peak_closure" "length" "The whole closure at the peak in compression."
    CapShear "cap_shear" "" "The factor on the square of the shear in the elliptical cap. The default is 9."
    CapCohesion "cap_cohesion" "stress" "D: where the asymptote of the hyperbolic cap meets the shear axis."
    CapFriction "cap_friction" "" "The slope of that asymptote."
    PotentialCohesion "potential_cohesion" "stress" "The cohesion in the plastic potential."
    HardeningExponent "hardening_exponent" "" "β, up to 1, in the hardening of the cap. The default is 1."
    TensionExponent "tension_exponent" "" "The shape of damage in tension, from 2 up. The default is 2."
    ShearExponent "shear_exponent" "" "Likewise in shear."
    CrushingExponent "crushing_exponent" "" "Likewise in compression."
    DilatancyExponent "dilatancy_exponent" "" "Likewise for the loss of dilatancy."
    ResidualOpening "residual_opening" "" "The share of a full crack's opening that unloading leaves. The default is 0.1."
    Unloading "unloading" "" "λ: the share of a compression that is unloaded elastically. The default is 0.95."
    CrackRatio "crack_ratio" "" "The opening that closes again over that which stays. The default is 10."
    FrictionDecay "friction_decay" "length/force" "How fast frictional work wears the friction down to its residual."
    DilatancyDecay "dilatancy_decay" "length/force" "How fast that work wears the dilatancy away."
    ConcreteStrength "concrete_strength" "stress" "The compressive strength of the concrete."
    CrackWidth "crack_width" "length" "The width of the crack at the start."
    AggregateSize "aggregate_size" "length" "The size of the largest aggregate."
    AggregateShare "aggregate_share" "" "η: the aggregate's share of the crack's area."
    MortarStiffness "mortar_stiffness" "" "R: the stiffness of the mortar's contacts over that of the crack."
    Roughness "roughness" "" "The tangent of the slope of the mortar's asperities."
    FirstFriction "first_friction" "" "The friction, and the dilatancy, before any damage."
    AggregateWear "aggregate_wear" "length/force" "β: the aggregate's damage per unit of plastic work."
}

impl Key {
    pub fn name(self) -> &'static str {
        KEYS[self as usize][0]
    }

    /// Empty for a pure number.
    pub fn quantity(self) -> &'static str {
        KEYS[self as usize][1]
    }

    pub fn help(self) -> &'static str {
        KEYS[self as usize][2]
    }
}

/// What a law refuses in its parameters.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fault {
    pub key: Key,
    /// What is wrong, and the remedy.
    pub remedy: &'static str,
    /// For a limit between two positive quantities, the logarithm of the ratio by which it is overstepped. A fit finds
    /// its way along the limit by this.
    pub overstep: Option<f64>,
}

/// For what no positive value can get wrong. Any other limit needs `at_least` or `exceeds`, so that a fit sees it.
pub(super) fn require(holds: bool, key: Key, remedy: &'static str) -> Result<(), Fault> {
    if holds {
        Ok(())
    } else {
        Err(Fault {
            key,
            remedy,
            overstep: None,
        })
    }
}

pub(super) fn at_least(
    value: f64,
    bound: f64,
    key: Key,
    remedy: &'static str,
) -> Result<(), Fault> {
    if value >= bound {
        Ok(())
    } else {
        Err(overstepped(value, bound, key, remedy))
    }
}

pub(super) fn exceeds(value: f64, bound: f64, key: Key, remedy: &'static str) -> Result<(), Fault> {
    if value > bound {
        Ok(())
    } else {
        Err(overstepped(value, bound, key, remedy))
    }
}

fn overstepped(value: f64, bound: f64, key: Key, remedy: &'static str) -> Fault {
    let overstep = Some((bound / value).ln()).filter(|overstep| overstep.is_finite());
    Fault {
        key,
        remedy,
        overstep,
    }
}

/// None is negative.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Parameters([Option<f64>; KEYS.len()]);

impl Default for Parameters {
    fn default() -> Self {
        Self([None; KEYS.len()])
    }
}

impl Parameters {
    pub fn with(mut self, key: Key, value: f64) -> Self {
        self.0[key as usize] = Some(value);
        self
    }

    pub fn get(&self, key: Key) -> Option<f64> {
        self.0[key as usize]
    }

    pub(super) fn or(&self, key: Key, usual: f64) -> f64 {
        self.get(key).unwrap_or(usual)
    }

    pub(super) fn given(&self, key: Key) -> Result<f64, Fault> {
        let remedy = "this law needs it; add it, or name a `preset` that has it";
        self.get(key).ok_or(Fault {
            key,
            remedy,
            overstep: None,
        })
    }

    pub(super) fn positive(&self, key: Key) -> Result<f64, Fault> {
        require(
            self.given(key)? > 0.0,
            key,
            "must be greater than 0 in this law",
        )?;
        self.given(key)
    }

    /// The peak and the residual strength in compression, if there is a cap.
    pub(super) fn compression(&self) -> Result<Option<[f64; 2]>, Fault> {
        let Some(peak) = self.get(Key::Compression) else {
            return Ok(None);
        };
        let residual = self.or(Key::ResidualCompression, 0.0);
        exceeds(
            peak,
            residual,
            Key::Compression,
            "must be greater than 0, and than any `residual_compressive_strength`",
        )?;
        Ok(Some([peak, residual]))
    }
}

/// What all the masonry laws share. Their keys start with these seven, in this order.
#[derive(Debug, Clone, Copy)]
pub(super) struct Bond {
    pub stiffness: [f64; 2],
    pub tension: f64,
    pub tension_energy: f64,
    pub cohesion: f64,
    pub shear_energy: f64,
    pub friction: f64,
}

macro_rules! bond_and {
    ($($key:ident),* $(,)?) => {{
        use $crate::materials::joints::interface::Key::*;
        &[NormalStiffness, ShearStiffness, Tension, TensionEnergy, Cohesion, ShearEnergy, Friction, $($key),*]
    }};
}
pub(super) use bond_and;

impl Bond {
    /// The strengths may be 0, and then need no energies.
    pub fn maybe_dry(given: &Parameters) -> Result<Self, Fault> {
        let (tension, cohesion) = (given.given(Key::Tension)?, given.given(Key::Cohesion)?);
        let energy = |strength: f64, key| {
            if strength > 0.0 {
                given.positive(key)
            } else {
                Ok(1.0)
            }
        };
        let bond = Self {
            stiffness: [
                given.positive(Key::NormalStiffness)?,
                given.positive(Key::ShearStiffness)?,
            ],
            tension,
            tension_energy: energy(tension, Key::TensionEnergy)?,
            cohesion,
            shear_energy: energy(cohesion, Key::ShearEnergy)?,
            friction: given.positive(Key::Friction)?,
        };
        let remedy =
            "must be at least `tensile_strength` × `friction`, or the surface turns inside out";
        at_least(cohesion, tension * bond.friction, Key::Cohesion, remedy).map(|()| bond)
    }

    pub fn bonded(given: &Parameters) -> Result<Self, Fault> {
        let remedy = "must be greater than 0 in this law; for a dry joint use \"minga\"";
        require(given.given(Key::Tension)? > 0.0, Key::Tension, remedy)?;
        Self::maybe_dry(given)
    }
}
