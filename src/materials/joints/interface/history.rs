//! Stores the history variables of any law in one small type, so that a state is a plain value
//! that a wall can copy without allocating.

/// The most history variables that a law has.
const MAX_VARIABLES: usize = 6;

/// A law's history variables, which only that law can name. They start at zero.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct PackedHistory([f64; MAX_VARIABLES]);

impl PackedHistory {
    pub(super) fn pack<const N: usize>(variables: [f64; N]) -> Self {
        const { assert!(N <= MAX_VARIABLES) };
        let mut slots = [0.0; MAX_VARIABLES];
        slots[..N].copy_from_slice(&variables);
        Self(slots)
    }

    pub(super) fn unpack<const N: usize>(self) -> [f64; N] {
        const { assert!(N <= MAX_VARIABLES) };
        std::array::from_fn(|slot| self.0[slot])
    }
}

/// Declares a law's history as a struct of named numbers, with its conversions from and to a
/// `PackedHistory`.
macro_rules! history {
    (struct $name:ident { $($(#[$doc:meta])* $variable:ident: f64,)* }) => {
        #[derive(Debug, Clone, Copy)]
        pub(super) struct $name {
            $($(#[$doc])* pub $variable: f64,)*
        }

        impl From<$crate::materials::joints::interface::history::PackedHistory> for $name {
            fn from(packed: $crate::materials::joints::interface::history::PackedHistory) -> Self {
                let [$($variable),*] = packed.unpack();
                Self { $($variable),* }
            }
        }

        impl From<$name> for $crate::materials::joints::interface::history::PackedHistory {
            fn from(history: $name) -> Self {
                Self::pack([$(history.$variable),*])
            }
        }
    };
}
pub(super) use history;
