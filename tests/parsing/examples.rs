//! What holds for all example grammars.

use std::fs;
use std::path::Path;

use flatlex::Limits;
use flatlex::parsing::GrammarFile;

/// A file of the repository, with LF for line ends however it was checked out.
pub fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path))
        .unwrap()
        .replace("\r\n", "\n")
}

pub fn load(name: &str) -> GrammarFile {
    parse(&read(&format!("examples/{name}.grammar")))
}

fn parse(text: &str) -> GrammarFile {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    GrammarFile::parse_in(text, &folder, Limits::DEFAULT).unwrap()
}

#[test]
fn their_tables_have_exactly_one_slot_for_each_transition() {
    let mut sizes = String::new();
    for file in ["calculator", "json", "pascal"].map(load) {
        assert_eq!(file.warnings().count(), 0);
        for level in file.levels() {
            let tables = level.tables();
            for (place, slot) in tables.slots.iter().enumerate() {
                let state = usize::from(tables.states[usize::from(slot.state)].index);
                let token = usize::from(tables.token_index[usize::from(slot.token)]);
                assert_eq!((state + token) % tables.slots.len(), place);
            }
            sizes += &format!("{level}\n");
        }
    }
    insta::assert_snapshot!(sizes);
}

#[test]
fn generated_code_is_up_to_date() {
    for (grammar, code) in [
        ("examples/calculator.grammar", "examples/calculator/grammar.rs"),
        ("tests/parsing/attributes/lists.grammar", "tests/parsing/attributes/lists.rs"),
    ] {
        let fresh = parse(&read(grammar)).generate().unwrap();
        assert!(fresh == read(code), "run `flatlex gen {grammar} -o {code}`");
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_make_no_difference() {
    for name in ["calculator", "json", "pascal"] {
        let text = read(&format!("examples/{name}.grammar"));
        let plain = parse(&text);
        for variant in [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            format!("\u{FEFF}{}", text.trim_end()),
        ] {
            assert_eq!(parse(&variant).top().tables(), plain.top().tables());
        }
    }
}

#[test]
fn a_damaged_grammar_file_gets_a_message_with_a_place() {
    let text = read("examples/calculator.grammar");
    let mut random = fastrand::Rng::with_seed(3);
    let pieces = [
        "(", ")", "{", "}", "[", "]", "|", "*", "!", "_", "\"", "é", "states {", " expr ",
        "\nrule ", "{2,1}", ",",
    ];
    let mut refused = 0;
    for _ in 0..300 {
        let mut damaged = text.clone();
        let start = random.usize(..text.len());
        let end = text.len().min(start + random.usize(..12));
        damaged.replace_range(
            start..end,
            if random.bool() { random.choice(pieces).unwrap() } else { "" },
        );
        match GrammarFile::parse(&damaged).and_then(|file| file.generate()) {
            Ok(code) => assert!(code.contains("pub trait Actions")),
            Err(error) => {
                refused += 1;
                let rendered = error.mistakes()[0].render("g", &damaged, false);
                assert!(rendered.contains("--> g:"), "{rendered}");
            }
        }
    }
    assert!(refused > 150, "{refused}");
}

#[test]
fn a_skipped_kind_may_have_keywords() {
    let text =
        "skip Noise = /[a-z]+| /\nkeywords Noise { If = \"if\" }\nlevel l { goal G = If If }";
    let file = flatlex::parsing::GrammarFile::parse(text).unwrap();
    let parser = file.tree_parser(&[]).unwrap();
    assert!(parser.parse(b"if iffy x if").map(|tree| tree.is_ok()).eq([true]));
    assert!(file.generate().is_ok());
}
