//! `flatlex check`, `show` and `gen`

use crate::folder::{Folder, LINES, example, forms};

#[test]
fn check_gives_the_sizes_of_each_level() {
    let (status, output, messages) =
        Folder::new().run(&["check", &example("calculator.grammar")], "");
    assert_eq!((status, messages.as_str()), (0, ""));
    let lines: Vec<_> = output.lines().collect();
    let [lexer, parser] = lines[..] else { panic!("{output}") };
    assert!(lexer.starts_with("level lexer: ") && lexer.ends_with("no stack"), "{lexer}");
    assert!(parser.contains("(minimal)") && parser.ends_with("a stack"), "{parser}");
}

#[test]
fn the_ending_of_the_name_may_be_in_capitals() {
    let folder = Folder::new();
    folder.write("LINES.GRAMMAR", LINES);
    assert!(folder.run(&["check", "LINES.GRAMMAR"], "").1.starts_with("level settings: "));
}

#[test]
fn a_conflict_stops_every_command_and_leaves_the_output_file() {
    let folder = Folder::new();
    folder.write("bad.grammar", LINES.replace("Word | Text", "Word | other\nrule other = Word"));
    folder.write("old", "kept");
    for command in [&["check"][..], &["parse"], &["show", "-o", "old"], &["gen", "-o", "old"]] {
        let (status, output, messages) = folder.run(&[command, &["bad.grammar"]].concat(), "");
        assert_eq!((status, output.as_str()), (2, ""));
        assert!(messages.starts_with("error: conflict in `value` on Word"), "{messages}");
        assert!(messages.contains("--> bad.grammar:12:10"), "{messages}");
        assert_eq!(folder.read("old"), b"kept");
    }
}

#[test]
fn a_warning_stops_no_command() {
    let folder = Folder::new();
    folder.write("odd.grammar", LINES.replace("token Text", "token Lost = \"a\"\ntoken Text"));
    for command in ["check", "parse", "show", "gen"] {
        let (status, output, messages) = folder.run(&[command, "odd.grammar"], "a = b");
        assert!(status == 0 && !output.is_empty(), "{command}: {messages}");
        assert_eq!(messages.matches("warning: rule `Lost` can never win").count(), 1);
    }
}

#[test]
fn without_a_terminal_nothing_is_asked_and_nothing_changes() {
    let (folder, misspelt) = (Folder::new(), LINES.replace("\"=\" value", "\"=\" valeu"));
    folder.write("bad.grammar", &misspelt);
    let (status, _, messages) = folder.run(&["check", "--fix", "bad.grammar"], "y\n");
    assert!(status == 2 && messages.contains("did you mean `value`?"), "{messages}");
    assert!(messages.contains("needs a terminal") && !messages.contains("[y/N]"), "{messages}");
    assert_eq!(folder.read("bad.grammar"), misspelt.as_bytes());
}

#[test]
fn show_draws_all_right_parts_or_one() {
    let (folder, json) = (Folder::new(), example("json.grammar"));
    let show = |options: &[&str]| folder.run(&[&["show", &json], options].concat(), "");
    insta::assert_snapshot!(show(&[]).1);
    assert_eq!(show(&["--rule", "Document"]), show(&["--rule", "json"]));
    let dot = show(&["--rule", "member", "--format", "dot"]).1;
    assert!(dot.starts_with("digraph") && dot.contains(r#"\":\""#), "{dot}");
    assert_eq!(show(&["--rule", "array", "-o", "array.svg"]).0, 0);
    assert!(String::from_utf8(folder.read("array.svg")).unwrap().contains("<svg"));
    for (options, advice) in
        [(["--format", "svg"], "`--rule`"), (["--rule", "aray"], "did you mean `array`?")]
    {
        let (status, _, messages) = show(&options);
        assert!(status == 2 && messages.contains(advice), "{messages}");
    }
}

#[test]
fn a_command_for_rules_says_that_this_is_a_grammar() {
    let (status, _, messages) = Folder::new().run(&["lex", "lines.grammar"], "a = b");
    assert!(status == 2 && messages.contains("lines.grammar is a grammar file"), "{messages}");
}

#[test]
fn gen_writes_the_code_that_the_calculator_runs() {
    let folder = Folder::new();
    let done = folder.run(&["gen", &example("calculator.grammar"), "-o", "grammar.rs"], "");
    assert_eq!(done, (0, "".into(), "".into()));
    let committed = std::fs::read_to_string(example("calculator/grammar.rs")).unwrap();
    assert!(folder.read("grammar.rs") == committed.replace("\r\n", "\n").as_bytes());
}

#[test]
fn every_form_of_a_grammar_file_gives_the_same_result() {
    let folder = Folder::new();
    for (text, status) in [(LINES.to_owned(), 0), (LINES.replace("| Text", "| Txet"), 2)] {
        let results = |bytes: &[u8]| {
            folder.write("réglages 1.grammar", bytes);
            ["check", "show", "gen"].map(|command| folder.run(&[command, "réglages 1.grammar"], ""))
        };
        let plain = results(text.as_bytes());
        assert!(plain.iter().all(|result| result.0 == status), "{plain:?}");
        for form in forms(&text) {
            assert_eq!(results(&form), plain);
        }
    }
}

#[test]
fn no_output_replaces_a_file_that_the_description_names() {
    let folder = Folder::new();
    let files = [
        ("k.shilka", "%%\nif\n"),
        ("r.rules", "token Word = /[a-z]+/ keywords Word from \"k.shilka\""),
        ("g.grammar", "rules \"r.rules\" level l { goal G = Word }"),
    ];
    files.iter().for_each(|(name, text)| folder.write(name, text));
    for arguments in [
        ["gen", "g.grammar", "-o", "r.rules"],
        ["gen", "g.grammar", "-o", "k.shilka"],
        ["show", "g.grammar", "-o", "./r.rules"],
        ["gen", "r.rules", "-o", "k.shilka"],
        ["show", "r.rules", "-o", "k.shilka"],
        ["explain", "r.rules", "-o", "k.shilka"],
    ] {
        let (status, _, messages) = folder.run(&arguments, "");
        assert!(status == 2 && messages.contains("its own source"), "{arguments:?}: {messages}");
    }
    assert!(files.iter().all(|(name, text)| folder.read(name) == text.as_bytes()));
}
