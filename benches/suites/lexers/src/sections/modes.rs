//! Input that changes mode every few tokens, which makes a batch of tokens go stale.

use anyhow::Result;

use super::speed::{self, Cut};
use crate::contestants;
use crate::options::Options;
use crate::product::Flatlex;

const RULES: &str = include_str!("../../../../grammars/json-modes.rules");

pub fn run(options: &Options) -> Result<()> {
    super::heading("A change of mode at every quote", &speed::legend("scalar"));
    let flatlex = Flatlex::build(RULES)?;
    let (table, names) = options.table(&["flatlex", "scalar"], "scalar");
    for case in options.cases().filter(|case| case.answers_to("json")) {
        let texts = Cut::Joined.apply(&case.corpus()?, &flatlex)?;
        let contestants = names.iter().filter_map(|name| contestants::ours(name, &flatlex, &texts));
        table.row(case.name, texts[0].len(), &options.race(contestants.collect())?);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::product::Engine;

    #[test]
    fn the_engines_agree_and_the_mode_changes_every_few_tokens() {
        const OPEN: usize = 2;
        let flatlex = Flatlex::build(RULES).unwrap();
        let corpus = harness::Corpus::load("json-indented").unwrap();
        let text = corpus.joined();
        assert_eq!(flatlex.slice(text, Engine::Batch), flatlex.slice(text, Engine::Scalar));
        let tokens = flatlex.tokens(text);
        let count = |wanted| tokens.iter().filter(|(kind, _)| *kind == wanted).count();
        assert_eq!(count(0), 0);
        assert!(tokens.len() < 4 * 2 * count(OPEN));
    }
}
