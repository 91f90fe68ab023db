//! Dialects and counting, around every recognizer.

use flatlex_keywords::{Counting, Dialect, Method, Recognizer};

use crate::recognizers::{assert_answers, expected};
use crate::samples::{gcc, probes};

#[test]
fn a_keyword_is_off_while_any_of_its_groups_is() {
    const NO_ASM: &[&str] = &["asm", "typeof", "inline"];
    const TRADITIONAL: &[&str] = &["typeof", "const", "volatile", "signed", "inline"];
    let set = gcc();
    let words = probes(&set);
    for method in Method::ALL {
        let recognizer = method.build(&set).unwrap();
        let indices = |group: &[&str]| -> Vec<usize> {
            group.iter().map(|word| recognizer.find(word.as_bytes()).unwrap()).collect()
        };
        let members = [indices(NO_ASM), indices(TRADITIONAL)];
        let mut dialect = Dialect::new(&recognizer);
        let groups = members.clone().map(|members| dialect.add_group(members));
        for enabled in [[false, true], [false, false], [true, false], [true, true]] {
            (0..2).for_each(|group| dialect.set_enabled(groups[group], enabled[group]));
            assert_eq!(groups.map(|group| dialect.is_enabled(group)), enabled);
            let is_on = |it: &usize| (0..2).all(|g| enabled[g] || !members[g].contains(it));
            let answers = expected(&set, &words).into_iter().map(|answer| answer.filter(is_on));
            assert_answers(&dialect, &words, &answers.collect::<Vec<_>>());
        }
    }
}

#[test]
fn hits_become_frequencies() {
    let set = gcc();
    let counting = Counting::new(Method::OTrie.build(&set).unwrap(), &set);
    counting.find_batch(b"auto x break auto", &[0, 5, 7, 13], &[4, 6, 12, 17], &mut [0; 4]);
    counting.find(b"auto");
    let mut hits = counting.hits();
    assert_eq!((&hits[..3], counting.misses()), (&[3, 1, 0][..], 1));

    let frequencies =
        |hits: &[u64]| [0, 1, 2].map(|it| set.with_counts(hits).keywords()[it].frequency);
    assert_eq!(frequencies(&hits), [3, 1, 0]);
    hits[..2].copy_from_slice(&[8_000_000_000, 500]);
    assert_eq!(frequencies(&hits), [4_000_000_000, 250, 0]);

    counting.reset();
    assert_eq!(counting.hits().iter().sum::<u64>() + counting.misses(), 0);
}
