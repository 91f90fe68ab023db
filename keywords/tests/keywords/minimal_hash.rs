//! The minimal perfect hash: its form, and the bound on its search.

use fastrand::Rng;
use flatlex_keywords::{Case, KeywordSet, MinimalHash};

use crate::samples::{dictionary, gcc};

fn minimal(set: &KeywordSet) -> MinimalHash {
    let hash = MinimalHash::new(set).unwrap();
    let mut slots: Vec<_> = set.keywords().iter().map(|it| hash.slot(&it.text).unwrap()).collect();
    slots.sort_unstable();
    assert_eq!(slots, Vec::from_iter(0..set.len()));
    hash
}

#[test]
fn the_printed_formula_is_a_minimal_hash_of_gcc_s_words() {
    let printed = minimal(&gcc()).to_string();
    let lines: Vec<&str> = printed.lines().collect();
    let offset = lines[0].strip_prefix("slot = length + value[first] + value[last] - ").unwrap();
    let value = |letter: &str| match lines[1].split_once(&format!("'{letter}'=")) {
        Some((_, rest)) => rest.split(' ').next().unwrap().parse().unwrap(),
        None => 0,
    };
    assert_eq!(lines[2..].len(), 36);
    for (slot, line) in lines[2..].iter().enumerate() {
        let word = line.split(' ').next_back().unwrap();
        let sum = word.len() + value(&word[..1]) + value(&word[word.len() - 1..]);
        assert_eq!(sum - offset.parse::<usize>().unwrap(), slot, "{word}");
    }
}

#[test]
fn a_position_is_added_where_the_ends_do_not_tell_words_apart() {
    let set = KeywordSet::from_words(["double", "dobble", "if", "on", "no"], Case::Exact).unwrap();
    let formula = "(length + value1[first] + value2[last] + value3[byte 2]) mod 5";
    assert_eq!(minimal(&set).formula(), formula);
}

#[test]
fn two_hundred_words_are_solved() {
    minimal(&dictionary(&mut Rng::with_seed(6), 200));
}

#[test]
fn the_search_gives_up_when_too_many_positions_are_needed() {
    // Each position tells only one word from the rest.
    let word = |index: usize| format!("{:a<index$}b{:a<rest$}", "", "", rest = 39 - index);
    let error = MinimalHash::new(&KeywordSet::from_words((0..40).map(word), Case::Exact).unwrap());
    assert!(error.unwrap_err().to_string().contains("the O-trie and the word hash take any set"));
}
