//! Rust functions that the passes for `-g` call.

use crate::ir::prelude::*;

pub fn is_in_library(routine: &Name) -> bool {
    crate::runtime::owns(*routine)
}

pub fn is_invented(variable: &Name) -> bool {
    variable.is_invented()
}
