//! The checkers and analyses, on programs written out term by term.

mod belief;
mod derivation;
mod lists;
mod termination;
mod verify;
