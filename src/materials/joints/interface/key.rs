//! The keys of the laws' parameters. A key means the same in every law that has it.

/// What the document and the page's form say of a key.
struct Description {
    name: &'static str,
    quantity: &'static str,
    help: &'static str,
}

/// Declares each key with its name in the document, its quantity and its help.
macro_rules! keys {
    ($($key:ident $name:literal $quantity:literal $help:literal)*) => {
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub(crate) enum Key { $($key),* }

        const DESCRIPTIONS: &[Description] =
            &[$(Description { name: $name, quantity: $quantity, help: $help }),*];
    };
}

keys! {
    NormalStiffness "normal_stiffness" "stress/length"
        "The normal traction per unit of opening."
    ShearStiffness "shear_stiffness" "stress/length"
        "The shear traction per unit of slip."
    Tension "tensile_strength" "stress"
        "The strength of the bond in tension."
    TensionEnergy "fracture_energy" "force/length"
        "The energy of cracking in tension, as this law defines it."
    Cohesion "cohesion" "stress"
        "The strength of the bond in shear."
    ShearEnergy "shear_fracture_energy" "force/length"
        "The energy of losing the cohesion, as this law defines it."
    Friction "friction" ""
        "The tangent of the friction angle."
    Compression "compressive_strength" "stress"
        "The peak strength in compression. Without it there is no cap."
    ResidualCompression "residual_compressive_strength" "stress"
        "The strength in compression after crushing."
    CrushingEnergy "compressive_fracture_energy" "force/length"
        "The energy of crushing, as this law defines it."
    ResidualCohesion "residual_cohesion" "stress"
        "The cohesion after sliding. The default is 0."
    ResidualFriction "residual_friction" ""
        "The friction after sliding. The default is `friction`."
    Dilatancy "dilatancy" ""
        "The tangent of the dilatancy angle."
    ResidualDilatancy "residual_dilatancy" ""
        "The dilatancy after sliding."
    ElasticLimit "elastic_limit" "stress"
        "The compression at which the cap first yields."
    HardeningEnergy "hardening_energy" "force/length"
        "The plastic work in compression up to the peak."
    HardeningClosure "hardening_closure" "length"
        "The plastic closure at the peak in compression."
    PeakClosure "peak_closure" "length"
        "The whole closure at the peak in compression."
    CapShear "cap_shear" ""
        "The factor on the square of the shear in the elliptical cap. The default is 9."
    CapCohesion "cap_cohesion" "stress"
        "D: where the asymptote of the hyperbolic cap meets the shear axis."
    CapFriction "cap_friction" ""
        "The slope of that asymptote."
    PotentialCohesion "potential_cohesion" "stress"
        "The cohesion in the plastic potential."
    HardeningExponent "hardening_exponent" ""
        "β, up to 1, in the hardening of the cap. The default is 1."
    TensionExponent "tension_exponent" ""
        "The shape of damage in tension, from 2 up. The default is 2."
    ShearExponent "shear_exponent" ""
        "Likewise in shear."
    CrushingExponent "crushing_exponent" ""
        "Likewise in compression."
    DilatancyExponent "dilatancy_exponent" ""
        "Likewise for the loss of dilatancy."
    ResidualOpening "residual_opening" ""
        "The share of a full crack's opening that unloading leaves. The default is 0.1."
    Unloading "unloading" ""
        "λ: the share of a compression that is unloaded elastically. The default is 0.95."
    CrackRatio "crack_ratio" ""
        "The opening that closes again over that which stays. The default is 10."
    FrictionDecay "friction_decay" "length/force"
        "How fast frictional work wears the friction down to its residual."
    DilatancyDecay "dilatancy_decay" "length/force"
        "How fast that work wears the dilatancy away."
    ConcreteStrength "concrete_strength" "stress"
        "The compressive strength of the concrete."
    CrackWidth "crack_width" "length"
        "The width of the crack at the start."
    AggregateSize "aggregate_size" "length"
        "The size of the largest aggregate."
    AggregateShare "aggregate_share" ""
        "η: the aggregate's share of the crack's area."
    MortarStiffness "mortar_stiffness" ""
        "R: the stiffness of the mortar's contacts over that of the crack."
    Roughness "roughness" ""
        "The tangent of the slope of the mortar's asperities."
    FirstFriction "first_friction" ""
        "The friction, and the dilatancy, before any damage."
    AggregateWear "aggregate_wear" "length/force"
        "β: the aggregate's damage per unit of plastic work."
}

impl Key {
    pub(super) const COUNT: usize = DESCRIPTIONS.len();

    pub fn name(self) -> &'static str {
        DESCRIPTIONS[self as usize].name
    }

    /// Empty for a pure number.
    pub fn quantity(self) -> &'static str {
        DESCRIPTIONS[self as usize].quantity
    }

    pub fn help(self) -> &'static str {
        DESCRIPTIONS[self as usize].help
    }
}
