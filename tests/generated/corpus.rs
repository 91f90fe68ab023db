//! The corpus that all engines run.

use std::fs;

use flatlex::{Rules, generate};
use serde_json::Value;

use crate::program::Program;

/// Every case in tests/corpus.
pub fn cases() -> Vec<Value> {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/corpus")).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "jsonl"));
    paths.sort();
    let text: String = paths.iter().map(|path| fs::read_to_string(path).unwrap() + "\n").collect();
    text.lines().filter(|line| !line.is_empty()).map(|l| serde_json::from_str(l).unwrap()).collect()
}

#[test]
fn every_case_gives_its_tokens() {
    let (refused, accepted): (Vec<_>, Vec<_>) =
        cases().into_iter().partition(|case| case.get("refused").is_some());
    assert!(!refused.is_empty() && !accepted.is_empty());
    let text = |case: &Value, key: &str| case[key].as_str().unwrap().to_owned();
    for case in &refused {
        let source = Rules::parse(&text(case, "rules")).and_then(|rules| generate::source(&rules));
        assert!(source.is_err(), "{}", case["id"]);
    }

    let mut program = Program::default();
    for case in &accepted {
        program.add(&text(case, "rules"));
        program.ask("-", text(case, "input"));
    }
    for (case, answer) in accepted.iter().zip(program.run()) {
        let input = text(case, "input");
        let token = |item: &str| {
            let words: Vec<_> = item.split([' ', '.', ':']).filter(|w| !w.is_empty()).collect();
            let [start, end, line, column] =
                [1, 2, 3, 4].map(|i| words[i].parse::<usize>().unwrap());
            serde_json::json!([words[0], input[start..end], line, column])
        };
        let items = answer.strip_suffix("None").unwrap().split_terminator(", ");
        assert_eq!(items.map(token).collect::<Value>(), case["tokens"], "{}", case["id"]);
    }
}
