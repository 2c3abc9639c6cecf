//! The elastic stiffness of the algebraic cell.

use nalgebra::Matrix3;

use super::equations::AlgebraicCell;
use crate::geometry::plane::Point;
use crate::materials::solids::elasticity::{Isotropic, Plane};

/// The undamaged stiffness of Zucchini & Lourenço's (2009) cell in running bond, with free faces:
/// xx, yy, xy with engineering shear. It is not symmetric. `None` unless the joints have a
/// thickness, and one less than the unit's length.
pub(crate) fn stiffness(
    unit_size: Point,
    joint: f64,
    unit: Isotropic,
    bed: Isotropic,
    head: Isotropic,
) -> Option<Matrix3<f64>> {
    let cell = AlgebraicCell {
        unit_size,
        joint,
        unit,
        bed,
        head,
        plane: Plane::Stress,
    };
    cell.stiffness()
        .filter(|_| joint > 0.0 && joint < unit_size.x)
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::analyses::homogenization::stiffness::Constants;

    /// The expected values are from a separate implementation of the paper's two 32 × 32 systems.
    #[test]
    fn one_system_gives_the_stiffness_of_the_papers_two() {
        let (unit, mortar) = (
            Isotropic {
                young: 15000.0,
                poisson: 0.25,
            },
            Isotropic {
                young: 1000.0,
                poisson: 0.3,
            },
        );
        let matrix =
            stiffness(Point::new(225.0, 75.0), 15.0, unit, mortar, mortar).unwrap_or_default();
        let found = Constants::of(&matrix).map_or([0.0; 5], |c| {
            [
                c.young_x,
                c.young_y,
                c.shear_modulus,
                matrix[(0, 1)],
                matrix[(1, 0)],
            ]
        });
        assert_relative_eq!(
            &found[..],
            &[8147.0, 5152.0, 1555.0, 1277.0, 1212.0][..],
            epsilon = 1.0
        );
    }
}
