//! The thesis's theorems, and the checkers' own promises, tried on seeded random cases.

mod evaluation;
mod focusing;
mod patterns;
mod random;
mod synthesis;
