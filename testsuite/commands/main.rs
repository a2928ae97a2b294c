//! Tests that take several commands, or a tool from outside.

mod dumps;
mod files;
mod formats;
mod large;
mod primitives;
mod rules;
mod scratch;
mod toolchains;
