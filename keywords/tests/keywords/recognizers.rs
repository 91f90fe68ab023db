//! Every recognizer against a `HashMap`.

use std::collections::HashMap;

use fastrand::Rng;
use flatlex_keywords::{Case, KeywordSet, Method, NOT_FOUND, OTrie, Recognizer, Trie};

use crate::samples::{dictionary, probes, random_set, weighted_c};

/// What a `HashMap` says of each word.
pub fn expected(set: &KeywordSet, words: &[Vec<u8>]) -> Vec<Option<usize>> {
    let fold = |word: &[u8]| match set.case() {
        Case::Exact => word.to_vec(),
        Case::Ignore => word.to_ascii_lowercase(),
    };
    let map: HashMap<_, _> = set.keywords().iter().map(|k| fold(&k.text)).zip(0..).collect();
    words.iter().map(|word| map.get(&fold(word)).copied()).collect()
}

/// Asks for each word alone, within a text, and in a batch.
pub fn assert_answers(recognizer: &dyn Recognizer, words: &[Vec<u8>], answers: &[Option<usize>]) {
    for (words, answers) in words.chunks(700).zip(answers.chunks(700)) {
        let (mut text, mut starts, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for word in words {
            starts.push(u16::try_from(text.len()).unwrap());
            text.extend(word);
            ends.push(u16::try_from(text.len()).unwrap());
        }
        let mut found = vec![7; words.len()];
        recognizer.find_batch(&text, &starts, &ends, &mut found);
        for (i, (word, &answer)) in words.iter().zip(answers).enumerate() {
            assert_eq!(recognizer.find(word), answer, "{word:?}");
            assert_eq!(recognizer.find_in(&text, starts[i].into()..ends[i].into()), answer);
            assert_eq!(found[i], answer.map_or(NOT_FOUND, |keyword| keyword as u32), "{word:?}");
        }
    }
}

#[test]
fn every_method_agrees_with_a_hash_map() {
    let mut rng = Rng::with_seed(1);
    let mut refused = Vec::new();
    let sets = (0..60).map(|_| random_set(&mut rng, 30));
    for set in sets.chain([weighted_c(), KeywordSet::default()]) {
        let words = probes(&set);
        let answers = expected(&set, &words);
        for &method in Method::ALL {
            match method.build(&set) {
                Ok(recognizer) => assert_answers(&recognizer, &words, &answers),
                Err(_) => refused.push(method),
            }
        }
    }
    assert!(refused.iter().all(|&method| method == Method::MinimalHash));
    assert!(refused.len() <= 6, "the minimal hash gave up on {} sets", refused.len());
}

#[test]
fn any_trie_can_be_flattened() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..20 {
        let set = random_set(&mut rng, 30);
        let words = probes(&set);
        for trie in [Trie::plain(&set), Trie::pruned(&set), Trie::minimal_within(&set, 0)] {
            let flat = OTrie::from_trie(&set, &trie);
            assert_answers(&flat, &words, &expected(&set, &words));
            let tests: Vec<_> = set.keywords().iter().map(|k| flat.tests(&k.text)).collect();
            assert_eq!(tests, trie.depths());
        }
    }
}

#[test]
fn an_o_trie_runs_from_its_bytes() {
    let set = weighted_c();
    let bytes = OTrie::new(&set).as_bytes().to_vec().leak();
    let words = probes(&set);
    assert_answers(&OTrie::from_static(bytes), &words, &expected(&set, &words));
}

#[test]
fn a_duplicate_names_both_keywords() {
    assert!(KeywordSet::from_words(["if", "do", "IF"], Case::Exact).is_ok());
    let duplicate = KeywordSet::from_words(["if", "do", "IF"], Case::Ignore).unwrap_err();
    assert_eq!((duplicate.first, duplicate.second), (0, 2));
}

#[test]
fn large_sets_agree_with_a_hash_map() {
    let mut rng = Rng::with_seed(5);
    let set = dictionary(&mut rng, 3000);
    let others = dictionary(&mut rng, 3000);
    let words: Vec<_> =
        set.keywords().iter().chain(others.keywords()).map(|k| k.text.clone()).collect();
    for method in [Method::OTrie, Method::WordHash, Method::SymbolTable, Method::BinarySearch] {
        assert_answers(&method.build(&set).unwrap(), &words, &expected(&set, &words));
    }
}

#[test]
fn methods_parse_from_their_names() {
    assert!(Method::ALL.iter().all(|method| method.to_string().parse() == Ok(*method)));
    assert!("trie".parse::<Method>().unwrap_err().to_string().contains("o-trie, word-hash"));
}

#[test]
fn damaged_tables_end_in_an_answer_or_a_panic() {
    let (set, mut rng) = (weighted_c(), Rng::with_seed(11));
    let trie = OTrie::new(&set);
    let text = b"static continue long struct x and some more";
    let (starts, ends) = ([0, 7, 16, 21, 28, 39], [6, 15, 20, 27, 29, 43]);
    let look_up = |trie: &OTrie| {
        let mut found = [0; 6];
        trie.find_batch(text, &starts, &ends, &mut found);
        found
    };
    let outcomes: Vec<_> = (0..200)
        .map(|_| {
            let bytes = trie.as_bytes().to_vec().leak();
            for _ in 0..20 {
                bytes[rng.usize(..bytes.len())] = rng.choice([0, 1, 0x80, 0xFF]).unwrap();
            }
            let damaged = OTrie::from_static(&bytes[..bytes.len() - rng.usize(..30)]);
            std::panic::catch_unwind(|| look_up(&damaged)).ok()
        })
        .collect();
    assert!(outcomes.contains(&None) && outcomes.contains(&Some(look_up(&trie))));
}

#[test]
fn a_first_test_may_lie_past_the_eighth_byte() {
    let set = KeywordSet::from_words(["current_date", "current_time"], Case::Ignore).unwrap();
    let (trie, words) = (OTrie::new(&set), probes(&set));
    assert_answers(&trie, &words, &expected(&set, &words));
    assert_eq!(trie.tests(b"CURRENT_TIME"), 1);
}
