//! The equations of Zucchini & Lourenço's (2009) cell, for given damage and slip.
//!
//! l, h and t are half the unit's length, its height and the joints' thickness. The parts are the
//! bed joints A (at a unit's upper right and lower left) and B, the head joint H, and the unit U,
//! whose values are means. Each carries S = r D (ε − εp), where r = 1 − damage and D is Hooke's law
//! in three dimensions. Tension is positive, and γ is engineering shear strain. All parts share
//! εzz, and A and B share εxx, which leaves twelve strains for the twelve equations of `solve`.
//!
//! The paper adds a normal problem to a shear problem. Here the two are one system, which gives
//! the same answer while A and B are alike, and stays in equilibrium when they are not.

use nalgebra::{DMatrix, Matrix3, SVector, Vector3, Vector4};

use crate::geometry::plane::Point;
use crate::materials::solids::elasticity::{Isotropic, Plane, lame};

// The order of the parts.
pub(super) const BED_A: usize = 0;
pub(super) const BED_B: usize = 1;
pub(super) const HEAD: usize = 2;
pub(super) const UNIT: usize = 3;
pub(super) const PARTS: [usize; 4] = [BED_A, BED_B, HEAD, UNIT];
pub(super) const JOINTS: [usize; 3] = [BED_A, BED_B, HEAD];

// The order of a part's components.
pub(super) const XX: usize = 0;
pub(super) const YY: usize = 1;
pub(super) const ZZ: usize = 2;
pub(super) const XY: usize = 3;

/// The stress or the strain of one part.
pub(super) type Components = Vector4<f64>;

const UNKNOWNS: usize = 12;
/// Which unknown each part's εxx, εyy, εzz and γxy are. A strain that parts share is one unknown.
const UNKNOWN_OF: [[usize; 4]; 4] = [
    [0, 3, 11, 7],  // bed joint A
    [0, 4, 11, 8],  // bed joint B
    [1, 5, 11, 9],  // head joint
    [2, 6, 11, 10], // unit
];

/// The known terms: the cell's εxx, εyy and γxy, and 1, which carries the plastic strains.
const LOAD_CASES: usize = 4;
/// The coefficients of a linear expression in the unknowns, followed by those of the known terms.
type Linear = SVector<f64, { UNKNOWNS + LOAD_CASES }>;
/// The place of the constant term in such an expression.
const CONSTANT: usize = UNKNOWNS + LOAD_CASES - 1;

/// Running bond with a half overlap, and joints of one thickness.
#[derive(Debug, Clone, Copy)]
pub(crate) struct AlgebraicCell {
    pub unit_size: Point,
    /// The joints' thickness.
    pub joint: f64,
    pub unit: Isotropic,
    pub bed: Isotropic,
    pub head: Isotropic,
    pub plane: Plane,
}

/// The damage and slip of the parts.
pub(super) struct Condition {
    /// r of each part. The unit's applies to σxx.
    pub integrity: [f64; 4],
    /// r for the unit's other stresses. It is 1 if a cracked unit loses only σxx.
    pub unit_integrity_across: f64,
    /// εp of each part.
    pub plastic: [Components; 4],
}

/// The solution of the equations.
pub(super) struct Fields {
    /// Each part's total strain.
    pub strains: [Components; 4],
    /// The cell's mean stress.
    pub stress: Vector3<f64>,
    /// Its stiffness if nothing more is damaged or slips.
    pub secant: Matrix3<f64>,
}

impl Condition {
    /// Isotropic damage, and no slip.
    pub fn damaged(integrity: [f64; 4]) -> Self {
        Self {
            integrity,
            unit_integrity_across: integrity[UNIT],
            plastic: [Components::zeros(); 4],
        }
    }

    /// The share of one effective stress that a part carries.
    fn integrity_of(&self, part: usize, component: usize) -> f64 {
        if part == UNIT && component != XX {
            self.unit_integrity_across
        } else {
            self.integrity[part]
        }
    }

    /// r where joints cross. The mortar there is as damaged as the worst of them, since otherwise a
    /// strip of it would bridge every open crack.
    fn crossing_integrity(&self) -> f64 {
        let r = self.integrity;
        r[BED_A].min(r[BED_B]).min(r[HEAD])
    }
}

/// The principal values of a strain, by Mohr's circle in the wall's plane.
pub(super) fn principal_strains(strain: &Components) -> Vector3<f64> {
    let centre = (strain[XX] + strain[YY]) / 2.0;
    let radius = (strain[XX] - strain[YY]).hypot(strain[XY]) / 2.0;
    Vector3::new(centre + radius, centre - radius, strain[ZZ])
}

/// Hooke's law, for numbers or for linear expressions.
pub(super) fn hooke<T>(material: Isotropic, strain: [T; 4]) -> [T; 4]
where
    T: Copy + std::ops::Add<Output = T> + std::ops::Mul<f64, Output = T>,
{
    let volumetric = (strain[XX] + strain[YY] + strain[ZZ]) * lame(material);
    let shear_modulus = material.shear();
    let normal = |component: usize| volumetric + strain[component] * (2.0 * shear_modulus);
    [
        normal(XX),
        normal(YY),
        normal(ZZ),
        strain[XY] * shear_modulus,
    ]
}

impl AlgebraicCell {
    pub(super) fn material(&self, part: usize) -> Isotropic {
        [self.bed, self.bed, self.head, self.unit][part]
    }

    /// The undamaged stiffness: xx, yy, xy with engineering shear. It is not symmetric.
    pub fn stiffness(&self) -> Option<Matrix3<f64>> {
        let intact = Condition::damaged([1.0; 4]);
        Some(self.solve(&intact, &Vector3::zeros())?.secant)
    }

    /// How far shear in the bed joints raises σxx at the unit's middle above its mean, per unit of
    /// SxyA − SxyB.
    pub(super) fn shear_lag(&self) -> f64 {
        (self.unit_size.x - self.joint) / (4.0 * self.unit_size.y)
    }

    /// The parts' strains and the cell's stress under a mean `strain`. `None` if the equations
    /// have no finite solution.
    pub(super) fn solve(&self, condition: &Condition, strain: &Vector3<f64>) -> Option<Fields> {
        let system = System::new(self, condition);
        let cases = solve_load_cases(&system.equations())?;

        // The equations are linear, so the solution is a sum of those for each unit strain and for
        // the plastic strains.
        let [per_xx, per_yy, per_xy, from_slip] = &cases;
        let values = per_xx * strain.x + per_yy * strain.y + per_xy * strain.z + from_slip;
        if !values.iter().all(|value| value.is_finite()) {
            return None;
        }

        let mean_stress = system.mean_stress();
        Some(Fields {
            strains: UNKNOWN_OF.map(|unknowns| unknowns.map(|unknown| values[unknown]).into()),
            stress: mean_stress.map(|stress| stress.dot(&values)).into(),
            secant: Matrix3::from_fn(|row, case| mean_stress[row].dot(&cases[case])),
        })
    }
}

/// The paper's l, h and t, as multiples of l.
#[derive(Clone, Copy)]
struct Proportions {
    l: f64,
    h: f64,
    t: f64,
}

/// Each part's strains and stresses as linear expressions, from which the equations are written.
struct System<'a> {
    cell: &'a AlgebraicCell,
    condition: &'a Condition,
    proportions: Proportions,
    strains: [[Linear; 4]; 4],
    stresses: [[Linear; 4]; 4],
}

impl<'a> System<'a> {
    fn new(cell: &'a AlgebraicCell, condition: &'a Condition) -> Self {
        let strains = UNKNOWN_OF.map(|unknowns| unknowns.map(|unknown| Linear::ith(unknown, 1.0)));

        // S = r D (ε − εp).
        let stresses = PARTS.map(|part| {
            let mut elastic = strains[part];
            for (strain, plastic) in elastic.iter_mut().zip(&condition.plastic[part]) {
                strain[CONSTANT] = -plastic;
            }
            let effective = hooke(cell.material(part), elastic);
            [XX, YY, ZZ, XY].map(|i| effective[i] * condition.integrity_of(part, i))
        });

        let proportions = Proportions {
            l: 1.0,
            h: cell.unit_size.y / cell.unit_size.x,
            t: cell.joint / cell.unit_size.x,
        };
        Self {
            cell,
            condition,
            proportions,
            strains,
            stresses,
        }
    }

    /// The twelve expressions that must be zero.
    fn equations(&self) -> [Linear; UNKNOWNS] {
        let mut rows = [Linear::zeros(); UNKNOWNS];
        rows[..4].copy_from_slice(&self.compatibility());
        rows[4..8].copy_from_slice(&self.unit_equilibrium());
        rows[8] = self.face_condition();

        // The parts' strains add up to the cell's.
        for (component, mean) in self.mean_strain().iter().enumerate() {
            rows[9 + component] = mean - Linear::ith(UNKNOWNS + component, 1.0);
        }
        rows
    }

    /// How much half a head joint and half a unit lengthen together, over their length of l + t.
    fn course_stretch(&self) -> Linear {
        let Proportions { l, t, .. } = self.proportions;
        self.strains[HEAD][XX] * t + self.strains[UNIT][XX] * l
    }

    /// The mean of the two bed joints' openings, each of which is εyy × 2t.
    fn bed_opening(&self) -> Linear {
        (self.strains[BED_A][YY] + self.strains[BED_B][YY]) * self.proportions.t
    }

    /// How much more one bed joint opens than the other, which turns the unit.
    fn rocking(&self) -> Linear {
        self.strains[BED_A][YY] - self.strains[BED_B][YY]
    }

    /// The parts fit together.
    fn compatibility(&self) -> [Linear; 4] {
        let Proportions { l, h, t } = self.proportions;
        let [bed_a, bed_b, head, unit] = &self.strains;
        let r = self.condition.integrity;
        let r_crossing = self.condition.crossing_integrity();

        // Across the courses, a head joint with its crossings lengthens as a unit with its bed
        // joints does. A crossing carries the joint's stress, so it strains more if it is weaker.
        let head_height = h + 2.0 * t * r[HEAD] / r_crossing;
        let across = self.bed_opening() + unit[YY] * h - head[YY] * head_height;

        // Along them, the bed joints lengthen as the course does. A crack through a unit runs on
        // through the crossing, which would otherwise bridge it.
        let bed_lengths = 2.0 * (l - t) + 2.0 * t * (r[BED_A] + r[BED_B]) / r_crossing.min(r[UNIT]);
        let along = self.course_stretch() * 2.0 - bed_a[XX] * bed_lengths;

        // A unit that rocks shears the head joint.
        let head_shear = head[XY] - unit[XY] - self.rocking();

        // A head joint that opens shears the two bed joints in opposite senses, less what the unit
        // itself gives under their shear. Its compliance to that is (l − t) / (16 h E) by
        // stretching, and h / (12 t G) by shearing.
        let material = self.cell.unit;
        let in_tension = self.cell.shear_lag() / (4.0 * material.young);
        let in_shear = h / (12.0 * t * material.shear());
        let unit_compliance = (in_tension + in_shear) / r[UNIT];
        let shear_difference = self.stresses[BED_A][XY] - self.stresses[BED_B][XY];
        let bed_shear = bed_a[XY] - bed_b[XY] - (head[XX] - unit[XX])
            + shear_difference * (4.0 * unit_compliance);

        [across, along, head_shear, bed_shear]
    }

    /// The unit's mean stresses balance those of the joints around it.
    fn unit_equilibrium(&self) -> [Linear; 4] {
        let [bed_a, bed_b, head, unit] = &self.stresses;
        let lag = self.cell.shear_lag();
        [
            // On an upright cut: the head joint's stress, and what the bed joints pass on.
            head[XX] - unit[XX] + (bed_a[XY] - bed_b[XY]) * lag,
            head[XY] - unit[XY] + (bed_a[YY] - bed_b[YY]) * lag,
            // On a level cut: the mean of the two bed joints.
            unit[YY] * 2.0 - bed_a[YY] - bed_b[YY],
            unit[XY] * 2.0 - bed_a[XY] - bed_b[XY],
        ]
    }

    /// Free faces carry no force through the wall, and held ones allow no strain through it.
    fn face_condition(&self) -> Linear {
        if self.cell.plane == Plane::Strain {
            return self.strains[UNIT][ZZ];
        }

        let Proportions { l, h, t } = self.proportions;
        let [bed_a, bed_b, head, unit] = &self.stresses;
        let r = self.condition.integrity;
        let r_crossing = self.condition.crossing_integrity();

        // A crossing counts with its bed joint, for as much of that joint's stress as it carries.
        let bed_area = |bed: usize| t * (l - t + 2.0 * t * r_crossing / r[bed]);
        let course_force = (head[ZZ] * t + unit[ZZ] * l) * (2.0 * h);
        course_force + bed_a[ZZ] * bed_area(BED_A) + bed_b[ZZ] * bed_area(BED_B)
    }

    /// The cell's εxx, εyy and γxy.
    fn mean_strain(&self) -> [Linear; 3] {
        let Proportions { l, h, t } = self.proportions;
        let [bed_a, bed_b, head, unit] = &self.strains;

        // Rocking shears the mortar where joints cross.
        let course_slide = ((unit[XY] * l + head[XY] * t) * h + self.rocking() * (t * t)) / (l + t);
        let bed_slide = (bed_a[XY] + bed_b[XY]) * (t / 2.0);
        [
            self.course_stretch() / (l + t),
            (self.bed_opening() / 2.0 + unit[YY] * h) / (h + t),
            (course_slide + bed_slide) / (h + t),
        ]
    }

    /// The cell's σxx on an upright cut through a unit, and its σyy and σxy on a level one.
    fn mean_stress(&self) -> [Linear; 3] {
        let Proportions { l, h, t } = self.proportions;
        let [bed_a, bed_b, head, unit] = &self.stresses;
        [
            ((bed_a[XX] + bed_b[XX]) * (t / 2.0) + unit[XX] * h) / (t + h),
            (head[YY] * t + unit[YY] * l) / (t + l),
            (head[XY] * t + unit[XY] * l) / (t + l),
        ]
    }
}

/// Solves once for each of the known terms, with that one at 1 and the others at 0. Each solution
/// lists the unknowns and then the known terms, so that its dot product with a `Linear` expression
/// is that expression's value. `None` if the equations are singular.
fn solve_load_cases(equations: &[Linear; UNKNOWNS]) -> Option<[Linear; LOAD_CASES]> {
    // Rows of stress and of strain differ vastly in size, which would mislead the pivoting.
    let row_scales = equations.map(|row| {
        let coefficients = &row.as_slice()[..UNKNOWNS];
        coefficients
            .iter()
            .fold(0.0, |largest, term| term.abs().max(largest))
    });
    let scaled_columns = |first: usize, count: usize| {
        DMatrix::from_fn(UNKNOWNS, count, |i, j| {
            equations[i][first + j] / row_scales[i]
        })
    };

    let matrix = scaled_columns(0, UNKNOWNS);
    let known_terms = scaled_columns(UNKNOWNS, LOAD_CASES);
    let unknowns = -matrix.lu().solve(&known_terms)?;

    Some(std::array::from_fn(|case| {
        let mut values = Linear::ith(UNKNOWNS + case, 1.0);
        for unknown in 0..UNKNOWNS {
            values[unknown] = unknowns[(unknown, case)];
        }
        values
    }))
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    /// The expected values are from a separate implementation of the paper's two 32 × 32 systems.
    #[test]
    fn one_system_gives_the_stiffness_of_the_papers_two() {
        let mortar = Isotropic {
            young: 1000.0,
            poisson: 0.3,
        };
        let cell = AlgebraicCell {
            unit_size: Point::new(225.0, 75.0),
            joint: 15.0,
            unit: Isotropic {
                young: 15000.0,
                poisson: 0.25,
            },
            bed: mortar,
            head: mortar,
            plane: Plane::Stress,
        };

        let stiffness = cell.stiffness().unwrap();
        assert_relative_eq!(stiffness[(0, 1)], 1277.0, epsilon = 1.0);
        assert_relative_eq!(stiffness[(1, 0)], 1212.0, epsilon = 1.0);

        // Ex, Ey and G.
        let moduli = stiffness.try_inverse().unwrap().diagonal().map(f64::recip);
        assert_relative_eq!(moduli, Vector3::new(8147.0, 5152.0, 1555.0), epsilon = 1.0);
    }
}
