//! Reading documents, and writing results.

mod bad_input;
mod export;
mod manual;
mod odd_documents;
