//! The calculus and the search behind unstub.
