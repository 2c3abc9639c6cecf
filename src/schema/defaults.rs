//! Functions that serde's attributes name, for the defaults of keys.

/// Keeps a value that was not changed out of a written document.
pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The default of a count.
pub(crate) fn one() -> u32 {
    1
}
