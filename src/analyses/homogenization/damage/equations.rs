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

/// The order of the parts.
pub(crate) const BED_A: usize = 0;
pub(crate) const BED_B: usize = 1;
pub(crate) const HEAD: usize = 2;
pub(crate) const UNIT: usize = 3;

/// The order of a part's components.
pub(super) const XX: usize = 0;
pub(super) const YY: usize = 1;
pub(super) const ZZ: usize = 2;
pub(super) const XY: usize = 3;
pub(super) type Components = Vector4<f64>;

const UNKNOWNS: usize = 12;
/// Which unknown each part's strains are.
const PLACES: [[usize; 4]; 4] = [[0, 3, 11, 7], [0, 4, 11, 8], [1, 5, 11, 9], [2, 6, 11, 10]];
/// A linear expression in the unknowns, the cell's three strains, and 1.
type Form = SVector<f64, 16>;
const CONSTANT: usize = 15;

/// Running bond with a half overlap, and joints of one thickness.
#[derive(Debug, Clone, Copy)]
pub(crate) struct AlgebraicCell {
    pub unit_size: Point,
    pub joint: f64,
    pub unit: Isotropic,
    pub bed: Isotropic,
    pub head: Isotropic,
    pub plane: Plane,
}

/// What the parts have suffered.
pub(super) struct Condition {
    /// r of each part. The unit's applies to σxx.
    pub integrity: [f64; 4],
    /// r for the unit's other stresses.
    pub unit_across: f64,
    pub plastic: [Components; 4],
}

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
            unit_across: integrity[UNIT],
            plastic: [Components::zeros(); 4],
        }
    }
}

/// The principal values of a strain.
pub(super) fn principal(strain: &Components) -> Vector3<f64> {
    let (centre, radius) = (
        (strain[XX] + strain[YY]) / 2.0,
        (strain[XX] - strain[YY]).hypot(strain[XY]) / 2.0,
    );
    Vector3::new(centre + radius, centre - radius, strain[ZZ])
}

/// Hooke's law, for numbers or for linear expressions.
pub(super) fn hooke<T>(material: Isotropic, strain: [T; 4]) -> [T; 4]
where
    T: Copy + std::ops::Add<Output = T> + std::ops::Mul<f64, Output = T>,
{
    let (pressure, shear) = (
        (strain[XX] + strain[YY] + strain[ZZ]) * lame(material),
        material.shear(),
    );
    std::array::from_fn(|i| {
        if i == XY {
            strain[i] * shear
        } else {
            pressure + strain[i] * (2.0 * shear)
        }
    })
}

impl AlgebraicCell {
    pub(super) fn material(&self, part: usize) -> Isotropic {
        [self.bed, self.bed, self.head, self.unit][part]
    }

    /// With no damage.
    pub fn stiffness(&self) -> Option<Matrix3<f64>> {
        Some(
            self.solve(&Condition::damaged([1.0; 4]), &Vector3::zeros())?
                .secant,
        )
    }

    /// How far shear in the bed joints raises σxx at the unit's middle above its mean, per unit of
    /// SxyA − SxyB.
    pub(super) fn shear_lag(&self) -> f64 {
        (self.unit_size.x - self.joint) / (4.0 * self.unit_size.y)
    }

    /// `None` if the equations have no finite solution.
    pub(super) fn solve(&self, condition: &Condition, strain: &Vector3<f64>) -> Option<Fields> {
        let (l, h, t) = (
            1.0,
            self.unit_size.y / self.unit_size.x,
            self.joint / self.unit_size.x,
        );
        let (r, lag, term) = (condition.integrity, self.shear_lag(), |place| {
            Form::ith(place, 1.0)
        });
        let [ea, eb, eh, eu] = PLACES.map(|places| places.map(term));
        let [sa, sb, sh, su] =
            [(BED_A, ea), (BED_B, eb), (HEAD, eh), (UNIT, eu)].map(|(part, mut elastic)| {
                (0..4).for_each(|i| elastic[i][CONSTANT] = -condition.plastic[part][i]);
                let effective = hooke(self.material(part), elastic);
                [XX, YY, ZZ, XY].map(|i| {
                    effective[i]
                        * if part == UNIT && i != XX {
                            condition.unit_across
                        } else {
                            r[part]
                        }
                })
            });
        // Where joints cross, the mortar is as damaged as the worst of them, and a crack through
        // a unit runs on through it. Otherwise a strip of mortar would bridge every open crack.
        let cross = r[BED_A].min(r[BED_B]).min(r[HEAD]);
        let bed_lengths = 2.0 * (l - t) + 2.0 * t * (r[BED_A] + r[BED_B]) / cross.min(r[UNIT]);
        let head_height = h + 2.0 * t * r[HEAD] / cross;
        let bed_area = |part: usize| t * (l - t + 2.0 * t * cross / r[part]);
        let unit_give =
            (lag / (4.0 * self.unit.young) + h / (12.0 * t * self.unit.shear())) / r[UNIT];
        let (stretch, opening, rocking) = (
            eh[XX] * t + eu[XX] * l,
            (ea[YY] + eb[YY]) * t,
            ea[YY] - eb[YY],
        );
        let equations = [
            // The parts fit together.
            opening + eu[YY] * h - eh[YY] * head_height,
            stretch * 2.0 - ea[XX] * bed_lengths,
            eh[XY] - eu[XY] - rocking,
            ea[XY] - eb[XY] - (eh[XX] - eu[XX]) + (sa[XY] - sb[XY]) * (4.0 * unit_give),
            // The unit is in equilibrium.
            sh[XX] - su[XX] + (sa[XY] - sb[XY]) * lag,
            sh[XY] - su[XY] + (sa[YY] - sb[YY]) * lag,
            su[YY] * 2.0 - sa[YY] - sb[YY],
            su[XY] * 2.0 - sa[XY] - sb[XY],
            // The wall's faces are free or held.
            match self.plane {
                Plane::Stress => {
                    (sh[ZZ] * t + su[ZZ] * l) * (2.0 * h)
                        + sa[ZZ] * bed_area(BED_A)
                        + sb[ZZ] * bed_area(BED_B)
                }
                Plane::Strain => eu[ZZ],
            },
            // The parts' strains add up to the cell's.
            stretch / (l + t) - term(UNKNOWNS),
            (opening / 2.0 + eu[YY] * h) / (h + t) - term(UNKNOWNS + 1),
            (((eu[XY] * l + eh[XY] * t) * h + rocking * (t * t)) / (l + t)
                + (ea[XY] + eb[XY]) * (t / 2.0))
                / (h + t)
                - term(UNKNOWNS + 2),
        ];
        let means = [
            ((sa[XX] + sb[XX]) * (t / 2.0) + su[XX] * h) / (t + h),
            (sh[YY] * t + su[YY] * l) / (t + l),
            (sh[XY] * t + su[XY] * l) / (t + l),
        ];

        // Rows of stress and of strain differ vastly in size, which would mislead the pivoting.
        let sizes = equations.map(|row| {
            row.as_slice()[..UNKNOWNS]
                .iter()
                .fold(0.0, |most, x| x.abs().max(most))
        });
        let block = |first: usize, count| {
            DMatrix::from_fn(UNKNOWNS, count, |i, j| equations[i][first + j] / sizes[i])
        };
        let influence = -block(0, UNKNOWNS).lu().solve(&block(UNKNOWNS, 4))?;
        let cases: [Form; 4] = std::array::from_fn(|case| {
            Form::from_fn(|i, _| {
                if i < UNKNOWNS {
                    influence[(i, case)]
                } else {
                    f64::from(i == UNKNOWNS + case)
                }
            })
        });
        let values = cases[0] * strain.x + cases[1] * strain.y + cases[2] * strain.z + cases[3];
        values
            .iter()
            .all(|value| value.is_finite())
            .then(|| Fields {
                strains: PLACES.map(|places| places.map(|place| values[place]).into()),
                stress: means.map(|mean| mean.dot(&values)).into(),
                secant: Matrix3::from_fn(|i, j| means[i].dot(&cases[j])),
            })
    }
}
