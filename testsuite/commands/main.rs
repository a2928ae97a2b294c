//! Tests that take several commands, or a tool from outside.

mod aarch64;
mod bisect;
mod checking;
mod class_tables;
mod collectors;
mod debugging;
mod dumps;
mod explain;
mod files;
mod formats;
mod hunt;
mod java_classes;
mod jouette;
mod large;
mod objects;
mod planted;
mod primitives;
mod profiling;
mod rules;
mod scratch;
mod selection;
mod sicxe;
mod toolchains;
mod tutorial;
mod vectors;
