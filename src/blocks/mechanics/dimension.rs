//! The plane and space, and the freedoms that a rigid body has in each.

/// The freedoms of a body in the plane: two translations and one rotation.
pub(crate) const PLANE: usize = Dimension::Plane.freedoms();
/// The freedoms of a body in space: three translations and three rotations.
pub(crate) const SPACE: usize = Dimension::Space.freedoms();

/// Where a model lies. Types are generic over the number of freedoms instead, since that sizes
/// their vectors, and [`Dimension::of`] leads back from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dimension {
    /// x is to the right and y is up.
    Plane,
    /// z is up.
    Space,
}

/// One way in which a body can move.
pub(super) enum Freedom {
    Translation { axis: usize },
    Rotation { axis: usize },
}

impl Dimension {
    /// The dimension in which a body has `D` freedoms. Any other `D` does not compile.
    pub const fn of<const D: usize>() -> Self {
        const { assert!(D == PLANE || D == SPACE) };
        if D == PLANE { Self::Plane } else { Self::Space }
    }

    pub const fn translations(self) -> usize {
        match self {
            Self::Plane => 2,
            Self::Space => 3,
        }
    }

    const fn rotations(self) -> usize {
        match self {
            Self::Plane => 1,
            Self::Space => 3,
        }
    }

    pub const fn freedoms(self) -> usize {
        self.translations() + self.rotations()
    }

    pub const fn vertical_axis(self) -> usize {
        self.translations() - 1
    }

    /// The translations are numbered before the rotations.
    pub const fn is_translation(self, freedom: usize) -> bool {
        freedom < self.translations()
    }

    /// The freedom with this index.
    pub(super) const fn freedom(self, index: usize) -> Freedom {
        const Z: usize = 2;
        if self.is_translation(index) {
            return Freedom::Translation { axis: index };
        }
        let axis = match self {
            Self::Plane => Z,
            Self::Space => index - self.translations(),
        };
        Freedom::Rotation { axis }
    }
}
