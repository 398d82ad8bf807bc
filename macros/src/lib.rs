//! The procedural macros of unstub.
