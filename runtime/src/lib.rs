//! Writes a function's body at compile time from its signature and a few examples.
