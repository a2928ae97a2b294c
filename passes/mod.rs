//! The passes. Those in the notation become Rust at build time; the algorithms and helpers are the modules here.

pub mod fun {
    pub mod check_grouping;
    pub mod check_jumps;
    pub mod check_switches;
    pub mod check_types;
    pub mod check_variables;
    pub mod describe_routines;
    pub mod parse;
    pub mod resolve_names;
}

pub mod calc {
    pub mod check_grouping;
    pub mod check_variables;
    pub mod helpers;
    pub mod parse;
}

pub mod r#while {
    pub mod check_arrays;
    pub mod check_assignment;
    pub mod check_grouping;
    pub mod check_variables;
    pub mod dialect;
    pub mod helpers;
    pub mod parse;
}

pub mod profile {
    pub mod helpers;
}

pub mod tree {
    pub mod helpers;
}

pub mod debug {
    pub mod describe_variables;
    pub mod helpers;
    pub mod locate_cells;
}

pub mod pascal {
    pub mod analyses;
    pub mod check_types;
    pub mod checker;
    pub mod dialect;
    pub mod helpers;
    pub mod library;
    pub mod link_library;
    pub mod locate_frame_variables;
    pub mod locate_shared_variables;
    pub mod parse;
    pub mod source;
    pub mod units;
}

pub mod java {
    pub mod analyses;
    pub mod check_assignment;
    pub mod check_main;
    pub mod check_reachability;
    pub mod check_types;
    pub mod checker;
    pub mod describe_locals;
    pub mod describe_methods;
    pub mod flags;
    pub mod formats;
    pub mod helpers;
    pub mod hierarchy;
    pub mod kinds;
    pub mod library;
    pub mod link_elementary;
    pub mod link_library;
    pub mod parse;
    pub mod signatures;
    pub mod source;
    pub mod strings;
}

pub mod objects {
    pub mod analyses;
    pub mod helpers;
}

pub mod flow {
    pub mod analyses;
    pub mod building;
    pub mod coalesce_variables;
    pub mod form_blocks;
    pub mod form_jump_tables;
    pub mod helpers;
    pub mod leave_ssa;
    pub mod order_blocks;
    pub mod plain_variables;
    pub mod retire_counters;
    pub mod unshare_scaling;
    pub mod vectorise_loops;
    pub mod vectoriser;
}

pub mod ssa {
    pub mod absorb_checks;
    pub mod add_preheaders;
    pub mod analyses;
    pub mod base_cases;
    pub mod bypass_empty_blocks;
    pub mod carry_loads;
    pub mod constants;
    pub mod convert_ifs;
    pub mod copying;
    pub mod editing;
    pub mod form_trees;
    pub mod frequency;
    pub mod helpers;
    pub mod inline_constant_globals;
    pub mod inline_routines;
    pub mod inlining_plan;
    pub mod learn_from_branches;
    pub mod loop_tail_calls;
    pub mod mark_hot_routines;
    pub mod merge_blocks;
    pub mod merge_stores;
    pub mod peel_loops;
    pub mod place;
    pub mod promote_frames;
    pub mod promote_globals;
    pub mod promote_variables;
    pub mod propagate_constants;
    pub mod regather_offsets;
    pub mod remove_bounds_checks;
    pub mod remove_dead_code;
    pub mod remove_dead_stores;
    pub mod remove_unreachable;
    pub mod remove_unused_definitions;
    pub mod remove_zero_checks;
    pub mod saturate;
    pub mod saturate_2;
    pub mod separate_regions;
    pub mod sink_values;
    pub mod thread_branches;
    pub mod tidying;
    pub mod unroll_loops;
}

// A pass's module has the pass's name, and this folder's main pass has the folder's.
#[allow(clippy::module_inception)]
pub mod select {
    pub mod peephole;
    pub mod select;
    pub mod thread_jumps;
}

pub mod registers {
    pub mod add_jump_tables;
    pub mod add_trap_stubs;
    pub mod allocate_registers;
    mod constraints;
    pub mod lay_out_frames;
    pub mod pass_arguments;
}

pub mod aarch64 {
    pub mod analyses;
    pub mod helpers;
}

pub mod x86 {
    pub mod align_loops;
    pub mod move_aside;
}

pub mod jvm {
    pub mod analyses;
    pub mod cut_long_code;
    pub mod gather_jumps;
    pub mod keep_on_stack;
    pub mod locals;
    pub mod name_locals;
    pub mod number_locals;
    pub mod share_slots;
    pub mod split_methods;
    pub mod unname_parameters;
}

pub mod small {
    pub mod check_machine;
    pub mod check_words;
    pub mod helpers;
    pub mod pairs;
    pub mod refusals;
    pub mod refuse_java;
    pub mod split_wide_integers;
}

pub mod sicxe {
    pub mod add_trap_stubs;
    pub mod analyses;
    pub mod helpers;
    pub mod share_temporaries;
}

pub mod svm {
    pub mod place_variables;
}

use crate::settings::{Settings, SourceLanguage};
use crate::syntax::{Source, Token};

pub fn tokens<'a>(source: &'a Source, language: SourceLanguage, settings: &Settings) -> Vec<Token<'a>> {
    match language {
        SourceLanguage::While => r#while::dialect::tokens(source, settings),
        SourceLanguage::Calc => calc::parse::tokens(source),
        SourceLanguage::Pascal => pascal::source::tokens(source, settings),
        SourceLanguage::Java => java::source::tokens(source),
        SourceLanguage::Fun => fun::parse::tokens(source),
    }
}
