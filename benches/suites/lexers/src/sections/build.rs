//! The time from the text of a rules file to a tokenizer.

use anyhow::{Context, Result, ensure};
use harness::{Contestant, print_header, print_row};

use crate::options::Options;
use crate::product::Flatlex;

pub fn run(options: &Options) -> Result<()> {
    super::heading("Building a tokenizer", "From the text of the rules file, at run time.");
    print_header(&["Rules", "ms"]);
    let unicode_c = unicode_c()?;
    for (name, rules) in [
        ("C", peers::C.rules),
        ("C, Unicode identifiers", &unicode_c),
        ("Rust", peers::RUST.rules),
        ("Python", peers::PYTHON.rules),
        ("SQL", peers::SQL.rules),
        ("SQL, keywords as patterns", peers::SQL_LITERALS.rules),
        ("JSON", peers::JSON.rules),
        ("Words", peers::WORDS.rules),
    ] {
        Flatlex::build(rules).with_context(|| format!("in the rules for {name}"))?;
        let job = || std::hint::black_box(Flatlex::build(rules)).is_ok().into();
        let times = options.race(vec![Contestant::new(name, job)])?;
        print_row(&[name, &format!("{:.2}", times.seconds(name).unwrap_or_default() * 1e3)]);
    }
    Ok(())
}

fn unicode_c() -> Result<String> {
    const ASCII: &str = "[A-Za-z_][A-Za-z0-9_]*";
    ensure!(peers::C.rules.contains(ASCII), "c.rules no longer has the pattern {ASCII}");
    Ok(peers::C.rules.replace(ASCII, r"[\p{XID_Start}_]\p{XID_Continue}*"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_unicode_grammar_reads_a_unicode_identifier() {
        let tokens = Flatlex::build(&unicode_c().unwrap()).unwrap().tokens("größe");
        let tokens: Vec<_> =
            tokens.into_iter().map(|(k, span)| (peers::C.kinds[k], span)).collect();
        assert_eq!(tokens, [("Ident", 0..7)]);
    }
}
