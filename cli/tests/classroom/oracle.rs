//! Shortest inputs, against trying every string in order of length.

use std::collections::HashMap;

use fastrand::Rng;
use flatlex::Acceptor;
use flatlex::automaton::Classifier;
use flatlex::show::compare;
use serde_json::Value;

use crate::{automata, between, data, regex};

const LONGEST: usize = 7;

/// All strings of `a` and `b` up to `LONGEST`, the shortest first.
fn strings() -> Vec<String> {
    let spell = |length, bits: u32| (0..length).map(move |i| ['a', 'b'][(bits >> i & 1) as usize]);
    (0..=LONGEST).flat_map(|n| (0..1 << n).map(move |bits| spell(n, bits).collect())).collect()
}

/// A regex that does not match the empty string.
fn random_regex(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return ["a", "b", "[ab]"][rng.usize(..3)].into();
    }
    let [x, y] = [depth - 1, rng.u32(..depth)].map(|depth| random_regex(rng, depth));
    match rng.u8(..5) {
        0 => format!("({x}|{y})"),
        1 => format!("({x})*{y}"),
        2 => format!("{x}({y})?"),
        _ => format!("{x}{y}"),
    }
}

/// Runs the NFA, so that no construction under test has a part in it.
fn language(regex: &str) -> Vec<String> {
    let mut nfa = Classifier::new();
    nfa.add((), Acceptor::<char>::regex(regex).unwrap()).unwrap();
    strings().into_iter().filter(|s| nfa.classify(s.chars()) == Some(((), s.len()))).collect()
}

/// The indented lines under a heading of the report.
fn section<'r>(report: &'r str, heading: &str) -> Vec<&'r str> {
    let lines = report.lines().skip_while(|line| !line.starts_with(heading)).skip(1);
    lines.map_while(|line| line.strip_prefix("  ")).collect()
}

#[test]
fn a_difference_is_real_and_shortest() {
    let (mut rng, mut equivalent) = (Rng::with_seed(1), 0);
    for _ in 0..150 {
        let pair = [0, 1].map(|_| random_regex(&mut rng, 1));
        let [first, second] = pair.each_ref().map(|regex| language(regex));
        let expected = strings().into_iter().find(|s| first.contains(s) != second.contains(s));
        let [a, b] = pair.each_ref().map(|regex| Acceptor::regex(regex).unwrap());
        let found = compare(&a, &b).unwrap();
        assert_eq!(found.as_ref().map(|d| d.input.len()), expected.map(|s| s.len()), "{pair:?}");
        match found {
            Some(d) => {
                let matched = (first.contains(&d.input), second.contains(&d.input));
                assert_eq!(matched, (d.in_first, !d.in_first), "{pair:?}");
            }
            None => equivalent += 1,
        }
    }
    assert!(equivalent > 0);
}

#[test]
fn the_report_finds_what_trying_every_string_finds() {
    let (mut rng, mut met) = (Rng::with_seed(2), [0; 4]);
    for _ in 0..100 {
        let regexes = [0, 1, 2].map(|_| random_regex(&mut rng, 2));
        let rules = (0..3).map(|rule| format!("token R{rule} = /{}/\n", regexes[rule]));
        let rules = rules.collect::<String>() + "token Other = /[^ab]/";
        let report = automata(&rules).report();
        let context = format!("{rules}\n{report}");
        let languages = regexes.each_ref().map(|regex| language(regex));
        let winner = |s: &str| languages.iter().position(|each| each.iter().any(|word| word == s));

        let loses = |&rule: &usize| languages[rule].iter().all(|s| winner(s) != Some(rule));
        let losers: Vec<_> = (0..3).filter(loses).map(|rule| format!("R{rule}")).collect();
        assert_eq!(section(&report, "Rules that never win"), losers, "{context}");
        met[0] += losers.len();

        for (x, y) in [(0, 1), (0, 2), (1, 2)] {
            let shared: Vec<_> = languages[x].iter().filter(|s| languages[y].contains(s)).collect();
            let ties = section(&report, "Rules that tie");
            let line = ties.iter().find(|line| line.starts_with(&format!("R{x} and R{y} ")));
            let input = line.map(|line| between(line, "\"", "\""));
            assert_eq!(input.map(str::len), shared.first().map(|s| s.len()), "{context}");
            if let Some((line, input)) = line.zip(input) {
                assert!(shared.iter().any(|s| *s == input), "{context}");
                assert!(line.ends_with(&format!("R{} wins", winner(input).unwrap())), "{context}");
                met[1] += 1;
            }
        }

        for (rule, words) in languages.iter().enumerate() {
            // One character that fails is an error token, and is not read again.
            let starts = words.iter().flat_map(|word| (2..word.len()).map(|end| &word[..end]));
            let risky: Vec<_> = starts.filter(|start| winner(start).is_none()).collect();
            let back_ups = section(&report, "Rules that force a back-up");
            let line = back_ups.iter().find(|line| line.starts_with(&format!("R{rule}:")));
            assert_eq!(line.is_some(), !risky.is_empty(), "{context}");
            if let Some(line) = line {
                let input = between(line, "\"", "\"");
                assert!(risky.contains(&input), "{context}");
                let token = (1..input.len()).rev().find_map(|n| Some((winner(&input[..n])?, n)));
                let target = match token {
                    Some((rule, length)) => format!("R{rule} {:?}", &input[..length]),
                    None => format!("the error {:?}", &input[..1]),
                };
                assert!(line.ends_with(&target), "{context}");
                met[2] += 1;
            }
        }

        let unmatched = between(&report, "no rule matches: ", "\n").trim_matches('"');
        match ["a", "b"].into_iter().any(|s| winner(s).is_none()) {
            true => assert!(unmatched.len() == 1 && winner(unmatched).is_none(), "{context}"),
            false => assert_eq!(unmatched, "none", "{context}"),
        }
        met[3] += usize::from(unmatched == "none");
    }
    assert!(met.iter().all(|&count| count > 5), "{met:?}");
}

fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[test]
fn the_steps_of_a_page_build_the_language_and_each_split_has_a_shortest_reason() {
    let (mut rng, mut reasons) = (Rng::with_seed(3), 0);
    for _ in 0..15 {
        let pattern = random_regex(&mut rng, 3);
        let mode = data(&regex(&pattern).page("", None))["modes"][0].take();
        let mut next = HashMap::new();
        for step in &items(&mode["discoveries"])[1..] {
            for symbol in step["label"].as_str().unwrap().chars() {
                next.insert((step["from"].as_u64().unwrap(), symbol), step["to"].as_u64().unwrap());
            }
        }
        let accepts = |start: &Value, input: &str| {
            let end = input.chars().try_fold(start.as_u64().unwrap(), |state, symbol| {
                next.get(&(state, symbol)).copied()
            });
            end.is_some_and(|state| mode["tables"][1][state as usize][2] == "match")
        };
        let accepted: Vec<_> = strings().into_iter().filter(|s| accepts(&0.into(), s)).collect();
        assert_eq!(accepted, language(&pattern), "{pattern}");

        let mut blocks = items(&mode["refinement"]["blocks"]).len();
        for split in items(&mode["refinement"]["splits"]) {
            let (kept, new) = items(&split["parts"]).split_first().unwrap();
            assert_eq!(items(&split["reasons"]).len(), new.len(), "{pattern}");
            for (part, reason) in new.iter().zip(items(&split["reasons"])) {
                let input = reason["input"].as_str().unwrap().trim_matches('"');
                let [x, y] = [0, 1].map(|side| &reason["paths"][side][0]);
                let (these, those) = (items(&kept["states"]), items(&part["states"]));
                assert!(these.contains(x) && those.contains(y), "{pattern}");
                assert_ne!(accepts(x, input), accepts(y, input), "{pattern}");
                for shorter in strings().iter().take_while(|s| s.len() < input.len()) {
                    let alike = |state| accepts(state, shorter) == accepts(x, shorter);
                    assert!(these.iter().chain(those).all(alike), "{pattern} on {shorter}");
                }
            }
            (blocks, reasons) = (blocks + new.len(), reasons + new.len());
        }
        assert_eq!(blocks, items(&mode["states"]).len(), "{pattern}");
    }
    assert!(reasons > 15);
}
