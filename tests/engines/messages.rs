//! What a user is told about a faulty rules file.

use flatlex::Rules;

const FAULTY: &[&str] = &[
    "",
    "toekn A = \"a\"",
    "token A = \"a\"\ntoekn B = \"b\"",
    "token A \"a\"",
    "token A =",
    "token A = \"a",
    "token A = /a",
    "token A = 'a'",
    "token A = [a-z]",
    "// a comment\ntoken A = \"a\"",
    "token A = (\"a\" | \"b\"\ntoken B = \"b\"",
    "token A = \"a\\d\"",
    "token A = \"\\xE9\"",
    "token A = \"\\u{D800}\"",
    "token A = \"a\"{3,2}",
    "token A = /a/i",
    "let digit = /[0-9]/\ntoken A = digt+\ntoken B = \"b\"",
    "let a = \"a\"\nlet a = \"b\"",
    "token A = /[z-a]/",
    "token A = /\\p{Klingon}/",
    "token A = /\\/\\*.*?\\*\\//",
    "token A = /if\\b/",
    "token A = /^#/",
    "token A = /a(?=b)/",
    "token A = /a*/",
    "token A = \"a\" before \"bc\"",
    "token A = \"a\" -> push strng\nmode string { token B = \"b\" }",
    "token A = \"a\"\nmode m {\n    token B = \"b\"",
    "token Name = /[a-z]+/\nkeywords Nmae { If = \"if\" }",
    "token Name = /[a-z]+/\nkeywords Name { If = \"if\" Also = \"if\" }",
    "token Name = /[a-z]+/\nkeywords Name ignore-case { If = \"if\" }",
    "token Name = /[a-z]+/\nkeywords Name {\n    If = \"if\"\ntoken B = \"b\"",
    "token Name = /[a-z]+/\ntoken If = \"if\"\ntoken None = \"a\" & \"b\"",
    "token If = \"if\"\ntoken Name = /[a-z]+/\nkeywords Name { Key = \"if\" }",
    "token A = \"a\"\rtoken B = \"\x1B[2J\" \x07",
];

#[test]
fn each_fault_is_shown_in_its_line() {
    let report = |text: &&str| {
        let diagnostics = match Rules::parse(text).and_then(|rules| rules.tokenizer()) {
            Ok(tokenizer) => tokenizer.warnings().to_vec(),
            Err(error) => vec![error],
        };
        assert!(!diagnostics.is_empty(), "{text}");
        diagnostics.iter().map(|d| d.render("test.rules", text, false) + "\n\n").collect::<String>()
    };
    insta::assert_snapshot!(FAULTY.iter().map(report).collect::<String>());
}

#[test]
fn a_file_cut_off_anywhere_is_read_or_refused_with_a_place() {
    let text = "alphabet bytes\nlet d = /[0-9]/ # é\ntoken N = ^ (d+ - \"0\"){1,2} not before \"\\x80\" or end -> push m\n\
                mode m { skip W = ignore-case \"w\" until \"x\" keywords W { K = \"wx\" 3 [g, h] -> pop } }";
    assert!(Rules::parse(text).unwrap().tokenizer().is_ok());
    for cut in (0..text.len()).filter(|&cut| text.is_char_boundary(cut)).map(|cut| &text[..cut]) {
        if let Err(error) = Rules::parse(cut).and_then(|rules| rules.tokenizer()) {
            let shown = error.render("test.rules", cut, false);
            assert!(shown.contains("test.rules:") || shown.contains("no rules"), "{shown}");
        }
    }
}
