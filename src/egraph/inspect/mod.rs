//! Watches a round of saturation for a `Probe`. Without one, none of this runs.
//!
//! `recorder` notes the firings, `choices` what extraction made of them, and `account` puts the two together.

mod account;
mod choices;
mod picture;
mod recorder;

pub use account::account;
pub use choices::{Choices, Move};
pub use picture::picture;
pub use recorder::{Match, Recorder};
