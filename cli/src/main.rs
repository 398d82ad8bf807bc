//! Shows, checks, locks and ejects the functions that unstub writes.
fn main() {}
