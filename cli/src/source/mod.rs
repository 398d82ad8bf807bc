//! The user's files: reading them, finding stubs in them, and changing only what must change.

mod edit;
mod file;
mod scan;
mod site;
mod write;

pub use edit::Edits;
pub use file::{SourceFile, position_of, start_of};
pub use scan::derives_of;
pub use site::Site;
pub use write::{diff, write_atomically};
