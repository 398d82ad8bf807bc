//! Tests, examples and benchmarks of unstub.
