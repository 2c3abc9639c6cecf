//! What JavaScript can ask for, and the boundary with it.

#[cfg(target_arch = "wasm32")]
mod bindings;
mod reply;
mod starter;
mod tasks;
