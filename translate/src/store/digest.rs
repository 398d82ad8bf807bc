//! Short names for large inputs.

use std::fmt;
use std::hash::Hasher;

use proc_macro2::{TokenStream, TokenTree};

/// A 128-bit hash. `unstub.lock` holds some, so the function must never change.
///
/// It takes a word at a time, since the standard hasher is slow where it is not optimized.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest(u128);

impl Default for Digest {
    fn default() -> Self {
        Digest(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d)
    }
}

impl Digest {
    const MULTIPLIER: u128 = 0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645;

    /// Takes in the text of tokens. Their spans and the blanks between them do not count.
    pub fn write_tokens(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => {
                    self.write(b"(");
                    self.write_tokens(group.stream());
                    self.write(b")");
                }
                TokenTree::Punct(punct) => self.write_u32(punct.as_char().into()),
                word => self.write(word.to_string().as_bytes()),
            }
        }
    }
}

impl Hasher for Digest {
    fn finish(&self) -> u64 {
        self.0 as u64
    }

    fn write_u64(&mut self, word: u64) {
        let product = (self.0 ^ word as u128).wrapping_mul(Self::MULTIPLIER);
        self.0 = product ^ (product >> 64);
    }

    fn write(&mut self, bytes: &[u8]) {
        self.write_usize(bytes.len());
        for &byte in bytes {
            self.write_u64(byte as u64);
        }
    }

    fn write_u8(&mut self, word: u8) {
        self.write_u64(word as u64);
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(text: &str) -> u64 {
        let mut digest = Digest::default();
        digest.write_tokens(text.parse().unwrap());
        digest.finish()
    }

    #[test]
    fn only_the_tokens_count() {
        assert_eq!(
            of("f(1,2)==\"a b\""),
            of("f ( 1 , /* two */ 2 ) == \"a b\"")
        );
        assert_ne!(of("f(1, 2)"), of("f(2, 1)"));
        assert_ne!(of("f(1), 2"), of("f(1, 2)"));
        assert_ne!(of("\"a b\""), of("\"ab\""));
    }
}
