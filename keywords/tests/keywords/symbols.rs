//! The symbol table.

use std::collections::HashMap;

use fastrand::Rng;
use flatlex_keywords::{Case, KeywordSet, Symbol, SymbolTable};

use crate::recognizers::expected;
use crate::samples::{gcc, probes, random_set};

#[test]
fn handles_are_equal_when_texts_are_and_survive_growth() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..30 {
        let set = random_set(&mut rng, 30);
        let (mut table, mut handles) = (SymbolTable::new(&set), HashMap::new());
        let words = probes(&set);
        let symbols: Vec<Symbol> = words.iter().map(|word| table.intern(word)).collect();
        for ((word, &symbol), keyword) in words.iter().zip(&symbols).zip(expected(&set, &words)) {
            let folded: Vec<u8> = word.iter().map(|&byte| set.case().fold(byte)).collect();
            assert_eq!(*handles.entry(folded).or_insert(symbol), symbol);
            assert!(set.case().equal(table.text(symbol), word));
            assert_eq!(table.get(word), Some(symbol));
            assert_eq!(table.keyword(symbol), keyword);
            assert_eq!(table.keyword_by_linear_search(symbol), keyword);
            assert_eq!(table.keyword_by_binary_search(symbol), keyword);
        }
        let indices: Vec<_> = table.symbols().map(|symbol| table.index(symbol)).collect();
        assert_eq!(indices, Vec::from_iter(0..handles.len()));
    }
}

#[test]
fn keywords_and_predefined_names_come_first() {
    let set = KeywordSet::from_words(["If", "Null"], Case::Ignore).unwrap();
    let mut table = SymbolTable::with_predefined(&set, ["min", "null", "max"]);
    let [x, max, null, keyword] = ["x", "MAX", "NULL", "if"].map(|text| table.intern(text));
    assert_eq!([x, max, null, keyword].map(|it| table.index(it)), [4, 3, 1, 0]);
    assert_eq!(
        [x, max, null, keyword].map(|it| table.predefined(it)),
        [None, Some(2), Some(1), None]
    );
    assert_eq!((table.keyword_text(1), &*table.text_lossy(max)), (&b"Null"[..], "max"));
    assert_eq!(size_of::<Option<Symbol>>(), 4);
}

#[test]
fn the_rehash_table_is_the_smallest_without_collisions() {
    let table = SymbolTable::new(&gcc());
    let sizes: Vec<(usize, usize)> = table.collisions().collect();
    let (last, smaller) = sizes.split_last().unwrap();
    assert_eq!((sizes[0].0, *last), (36, (table.rehash_size(), 0)));
    assert!(smaller.iter().all(|&(_, collisions)| collisions > 0));
    assert!(table.collisions().to_string().starts_with("size        36  37  38"));
}
