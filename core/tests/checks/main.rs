//! The checkers and analyses, on programs written out term by term.

mod derivation;
mod lists;
mod strict;
mod termination;
mod verify;
