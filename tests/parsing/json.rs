//! The JSON grammar, against serde_json.

use fastrand::Rng;
use flatlex::parsing::{Cause, Tree};
use serde_json::Value;

use crate::examples::{load, read};

/// Numbers stay in the range of `f64`, and escapes clear of surrogates, even with one character
/// changed: serde_json refuses those, and the syntax of JSON does not.
const ATOMS: [&str; 11] = [
    "null",
    "true",
    "false",
    "0",
    "-12",
    "3.25",
    "1e+2",
    "-0.5E-1",
    r#""""#,
    r#""é\n\"\\""#,
    r#""\u0041\/""#,
];

fn document(random: &mut Rng, depth: usize) -> String {
    let space = random.choice(["", "", " ", "\n", "\r\n\t"]).unwrap();
    let (shape, count) = (random.usize(..if depth == 0 { 1 } else { 3 }), random.usize(..4));
    let items = (0..count).map(|key| match shape {
        1 => document(random, depth - 1),
        _ => format!("\"k{key}\"{space}:{}", document(random, depth - 1)),
    });
    match shape {
        0 => format!("{space}{}", random.choice(ATOMS).unwrap()),
        1 => format!("[{}{space}]", items.collect::<Vec<_>>().join(",")),
        _ => format!("{{{}}}{space}", items.collect::<Vec<_>>().join(",")),
    }
}

/// The value whose node is `nodes[at]`.
fn value(tree: &Tree<'_>, at: usize) -> Value {
    let nodes = tree.nodes();
    let token = |at: usize| serde_json::from_slice::<Value>(nodes[at].text.unwrap()).unwrap();
    let children = |parent: usize, name: &'static str| {
        let inside =
            (parent + 1..nodes.len()).take_while(move |&n| nodes[n].depth > nodes[parent].depth);
        inside.filter(move |&n| nodes[n].depth == nodes[parent].depth + 1 && nodes[n].name == name)
    };
    match nodes[at + 1].name {
        "array" => children(at + 1, "value").map(|item| value(tree, item)).collect(),
        "object" => children(at + 1, "member")
            .map(|member| (token(member + 1).as_str().unwrap().to_owned(), value(tree, member + 3)))
            .collect(),
        _ => token(at + 1),
    }
}

#[test]
fn it_agrees_with_serde_json_on_valid_and_damaged_documents() {
    let file = load("json");
    let trees = file.tree_parser(&[]).unwrap();
    let (mut random, mut refused) = (Rng::with_seed(1), 0);
    for round in 0..6000 {
        let mut text: Vec<char> = document(&mut random, 4).chars().collect();
        if round % 4 != 0 {
            let (at, new) =
                (random.usize(..text.len()), random.choice(*b"{}[],:\"\\0-.e t\x01").unwrap());
            match random.usize(..4) {
                0 => text.truncate(at),
                1 => drop(text.remove(at)),
                2 => text.insert(at, new.into()),
                _ => text[at] = new.into(),
            }
        }
        let text = String::from_iter(text);
        let ours: Vec<_> = trees.parse(text.as_bytes()).collect();
        let theirs = serde_json::from_str::<Value>(&text).ok();
        assert_eq!(ours.len(), 1, "{text}");
        assert_eq!(ours[0].as_ref().ok().map(|tree| value(tree, 1)), theirs, "{text}");
        let plain = file.top().parser(file.source(&text).unwrap(), ()).next_goal(&mut ()).unwrap();
        assert_eq!(plain.is_ok(), theirs.is_some(), "{text}");
        refused += usize::from(theirs.is_none());
    }
    assert!((3000..4500).contains(&refused), "{refused}");
}

#[test]
fn a_tree_and_its_spans() {
    let (file, text) = (load("json"), read("examples/sample.json"));
    let trees = file.tree_parser(&[]).unwrap();
    let tree = trees.parse(text.as_bytes()).next().unwrap().unwrap();
    insta::assert_snapshot!(tree);
    let array = tree.nodes().iter().find(|node| node.name == "array").unwrap();
    assert_eq!(&text[array.span.clone()], "[1, 2.5e3]");
}

#[test]
fn errors_say_where_what_was_found_and_what_was_expected() {
    let file = load("json");
    let trees = file.tree_parser(&[]).unwrap();
    let error = |text: &str| trees.parse(text.as_bytes()).next().unwrap().unwrap_err().to_string();
    assert_eq!(error("[1 2]"), r#"at byte 3: expected "]" or ",", found Number"#);
    assert_eq!(error("{1}"), r#"at byte 1: expected String or "}", found Number"#);
    assert_eq!(error("1 2"), "at byte 2: expected the end of the input, found Number");
    assert_eq!(
        error("[}"),
        r#"at byte 1: expected String, Number, "true", "false", "null", "{", "[" or "]", found "}""#
    );
    assert!(error("").ends_with("found the end of the input"));
}

/// Gives its text, and then fails.
pub struct Failing<'a>(pub &'a [u8]);

impl std::io::Read for Failing<'_> {
    fn read(&mut self, space: &mut [u8]) -> std::io::Result<usize> {
        if self.0.is_empty() {
            Err(std::io::Error::other("a bad disk"))
        } else {
            self.0.read(space)
        }
    }
}

#[test]
fn a_stream_parses_and_a_failed_read_is_never_its_end() {
    let (file, text) = (load("json"), read("examples/sample.json"));
    assert!(
        file.top()
            .parser(file.source_read(text.as_bytes()).unwrap(), ())
            .next_goal(&mut ())
            .unwrap()
            .is_ok()
    );
    for cut in 0..=text.len() {
        let mut parser =
            file.top().parser(file.source_read(Failing(&text.as_bytes()[..cut])).unwrap(), ());
        let error = parser.next_goal(&mut ()).unwrap().unwrap_err();
        assert!(matches!(error.cause(), Cause::Unreadable(_)), "{cut}: {error}");
        assert!(parser.next_goal(&mut ()).is_none());
    }
}
