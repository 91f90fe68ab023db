//! `flatlex keywords build` and `compare`

use crate::folder::Folder;

const RULES: &str = r#"
    skip Space = /\s+/
    token Name = /[a-z]+/
    token Number = /[0-9]+/
    keywords Name { A = "case" B = "char" C = "else" D = "enum" }
    keywords Number { Zero = "0" }
"#;

fn folder() -> Folder {
    let source = "enum x 12 case\n";
    Folder::with(&[("x.rules", RULES), ("k.shilka", "%% case char else enum"), ("source", source)])
}

#[test]
fn build_shows_how_each_method_decides() {
    let folder = folder();
    let build = |arguments: &str| folder.run(0, &format!("keywords build {arguments}")).0;
    let trie = build("k.shilka");
    assert!(trie.contains("cost 400, proven optimal") && trie.contains("length 4: test index 1"));
    assert_eq!(build("x.rules --list 1"), trie);
    assert!(
        build("k.shilka --method minimal-hash").contains("length + value[first] + value[last]")
    );
    assert!(build("k.shilka --method symbol-table").contains("\ncollisions "));
    assert!(folder.run(2, "keywords build x.rules").1.contains("--list 1|2"));
}

#[test]
fn compare_counts_the_tests_of_each_method() {
    for keywords in ["k.shilka", "x.rules --list 1"] {
        let table = folder().run(0, &format!("keywords compare {keywords} source")).0;
        assert!(table.starts_with("4 keywords; 3 words looked up, 2 found\n"), "{table}");
        let tests = |method| {
            let row = table.lines().find(|line| line.starts_with(method)).unwrap();
            row.split_whitespace().nth(2).unwrap()
        };
        // `x` has no keyword's length; a linear search compares 4, 4 and 1 words.
        assert_eq!(["o-trie", "word-hash", "linear-search"].map(tests), ["0.67", "1.00", "3.00"]);
        assert_eq!(table.lines().count(), 9);
    }
}
