//! What the JVM's passes that are in the notation need to know.

pub mod unset_locals;
