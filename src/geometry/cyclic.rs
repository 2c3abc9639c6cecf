//! Lists that close on themselves, such as a polygon's corners.

/// Each item with the next, and the last with the first.
pub(crate) fn around<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> + Clone {
    let following = items.iter().cycle().skip(1);
    items.iter().zip(following).map(|(&a, &b)| [a, b])
}
