//! What every other folder needs: errors, progress, the certificate, numbers in messages, and the
//! pool of threads.

pub(crate) mod certificate;
pub(crate) mod error;
pub(crate) mod pool;
pub(crate) mod progress;
pub(crate) mod words;
