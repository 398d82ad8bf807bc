//! Keeps programs between builds: in a cache under cargo's target directory, and in `unstub.lock`.

mod record;

pub use record::{Record, StrayLine};
