//! The user's files: reading them, finding stubs in them, and changing only what must change.

mod edit;
mod example;
mod file;
mod imports;
mod scan;
mod site;
mod tokens;
mod write;

pub use edit::Edits;
pub use example::with_example;
pub use file::{SourceFile, position_of, start_of};
pub use imports::{Change, Imports};
pub use scan::derives_of;
pub use site::Site;
pub use write::{diff, write_atomically};
