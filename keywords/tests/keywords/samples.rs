//! Keyword sets, published and random, and words to try on them.

use fastrand::Rng;
use flatlex_keywords::{Case, DEFAULT_FREQUENCY, Keyword, KeywordSet};

pub const C: &str = "auto break case char const continue default do double else enum extern float \
    for goto if int long register return short signed sizeof static struct switch typedef union \
    unsigned void volatile while";

/// ANSI C with the frequencies of the SHILKA manual.
pub fn weighted_c() -> KeywordSet {
    let frequency = |word| match word {
        "char" => 1600,
        "else" => 5700,
        "void" => 8200,
        "static" => 7300,
        "return" => 1000,
        "sizeof" => 1100,
        _ => DEFAULT_FREQUENCY,
    };
    let keywords = C.split(' ').map(|word| Keyword::new(word, frequency(word)));
    KeywordSet::new(keywords, Case::Exact).unwrap()
}

/// Few letters give deep tries; the others differ only in the bit of case or the top bit.
const ALPHABETS: [&[u8]; 4] =
    [b"ab", b"abcdefghijklmnopqrstuvwxyz_", b"aAzZ@`[{\0 \x80\xC1\xE1\xFF", b"\0\x01?\"\\'*/"];

pub fn random_set(rng: &mut Rng, most: usize) -> KeywordSet {
    let case = if rng.bool() { Case::Exact } else { Case::Ignore };
    let alphabet = rng.choice(ALPHABETS).unwrap();
    let lengths = rng.choice([0..4, 4..6, 7..10, 0..20, 15..40]).unwrap();
    let mut keywords: Vec<Keyword> = Vec::new();
    for _ in 0..rng.usize(0..=most) {
        let length = rng.usize(lengths.clone());
        let text: Vec<u8> = (0..length).map(|_| *rng.choice(alphabet).unwrap()).collect();
        if !keywords.iter().any(|keyword| case.equal(&keyword.text, &text)) {
            keywords.push(Keyword::new(text, rng.choice([0, 1, 100, 5000, u32::MAX]).unwrap()));
        }
    }
    KeywordSet::new(keywords, case).unwrap()
}

/// The keywords, their prefixes and extensions, and their one-byte changes.
pub fn probes(set: &KeywordSet) -> Vec<Vec<u8>> {
    let mut probes = vec![vec![], vec![0], vec![0xFF], vec![b'a'; 300]];
    for Keyword { text, .. } in set.keywords() {
        probes.extend([text.clone(), text.to_ascii_uppercase(), text.to_ascii_lowercase()]);
        probes.extend([0, b'a', 0xFF].map(|byte| [text, &[byte][..]].concat()));
        for (index, &byte) in text.iter().enumerate() {
            probes.push(text[..index].to_vec());
            for changed in [0, byte ^ 1, byte ^ 0x20, byte ^ 0x80] {
                probes.push([&text[..index], &[changed], &text[index + 1..]].concat());
            }
        }
    }
    probes
}

/// The 36 reserved words of GCC 1.25.
pub fn gcc() -> KeywordSet {
    let words = C.split(' ').chain(["asm", "typeof", "inline", "__alignof"]);
    KeywordSet::from_words(words, Case::Exact).unwrap()
}

/// Distinct words of lower-case letters, the early letters more often, as in a language.
pub fn dictionary(rng: &mut Rng, count: usize) -> KeywordSet {
    let mut words = std::collections::BTreeSet::new();
    while words.len() < count {
        let length = rng.usize(2..12);
        words.insert(Vec::from_iter((0..length).map(|_| rng.u8(b'a'..=b'z').min(rng.u8(b'a'..)))));
    }
    KeywordSet::from_words(words, Case::Exact).unwrap()
}
