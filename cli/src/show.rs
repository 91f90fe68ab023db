//! `flatlex show`

use std::path::{Path, PathBuf};

use flatlex::show::{self, Automata, View};

use crate::context::{Context, Description};
use crate::grammar;
use crate::status::{Failure, Status};

/// Print an automaton or a trie as a table, DOT or SVG
#[derive(clap::Args)]
#[command(after_help = "Examples:
  flatlex show examples/lesson/while.rules --stage nfa
  flatlex show --regex '(a|b)*abb' -o abb.svg
  flatlex show examples/c.rules --rule Number --format dot
  flatlex show examples/c.rules --stage o-trie --length 4")]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// What to show [default: minimal]
    #[arg(long, value_enum)]
    stage: Option<Stage>,
    /// How to print it [default: by the ending of --output, or else table]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Only this mode
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
    /// Only the states in which this rule may still match; for a trie, this rule's keywords
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,
    /// Only this state and its neighbours
    #[arg(long, value_name = "N", conflicts_with = "rule")]
    state: Option<usize>,
    /// In a trie, only the keywords of this length
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// In the picture of a DFA, also draw the trap state
    #[arg(long)]
    trap: bool,
}

/// Whose automata a command is about.
#[derive(clap::Args)]
pub struct Subject {
    /// The rules file; for `show`, also a grammar file
    #[arg(required_unless_present = "regex")]
    rules: Option<PathBuf>,
    /// One regular expression, in place of a rules file
    #[arg(long, conflicts_with = "rules", allow_hyphen_values = true)]
    regex: Option<String>,
    /// Make each keyword a rule of its own, and give the number of states both ways
    #[arg(long, conflicts_with = "regex")]
    keywords_as_states: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stage {
    /// The rules side by side, with ε-transitions
    Nfa,
    /// The result of the subset construction
    Dfa,
    /// The DFA with the fewest states
    Minimal,
    /// The keywords, with every byte tested from left to right
    Trie,
    /// The trie, cut off where one candidate is left
    Pruned,
    /// The pruned trie whose order of tests costs least
    OTrie,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A row for each state: ε-targets, borders and class
    Table,
    /// For Graphviz
    Dot,
    /// A finished picture
    Svg,
}

pub fn run(args: &Args, context: &Context) -> Result<Status, Failure> {
    let ending = args.output.as_ref().and_then(|path| path.extension()).unwrap_or_default();
    let (format, name) = match (args.format, ending.to_ascii_lowercase().to_str()) {
        (Some(Format::Svg), _) | (None, Some("svg")) => (show::Format::Svg, "svg"),
        (Some(Format::Dot), _) | (None, Some("dot" | "gv")) => (show::Format::Dot, "dot"),
        (None, Some(ending @ ("png" | "pdf" | "jpg" | "html"))) => {
            return Err(Failure::new(format!(
                "cannot write {ending}; for a picture, end the name in .svg"
            )));
        }
        _ => (show::Format::Table, "table"),
    };
    let text = match args.subject.grammar_file() {
        Some(_) if args.is_for_rules_only() => {
            return Err(Failure::new("a grammar file takes only --rule, --format and --output"));
        }
        Some(path) => grammar::show(path, args.rule.as_deref(), name, context)?,
        None => args.subject.automata(context)?.show(&args.view(), format).map_err(Failure::new)?,
    };
    context.emit(args.output.as_deref(), &text)?;
    Ok(Status::Success)
}

impl Args {
    fn view(&self) -> View {
        let mut view = View::new(match self.stage.unwrap_or(Stage::Minimal) {
            Stage::Nfa => show::Stage::Nfa,
            Stage::Dfa => show::Stage::Dfa,
            Stage::Minimal => show::Stage::Minimal,
            Stage::Trie => show::Stage::Trie,
            Stage::Pruned => show::Stage::PrunedTrie,
            Stage::OTrie => show::Stage::OTrie,
        });
        (view.mode, view.rule) = (self.mode.clone(), self.rule.clone());
        (view.state, view.length, view.trap) = (self.state, self.length, self.trap);
        view
    }

    fn is_for_rules_only(&self) -> bool {
        let chooses =
            self.stage.is_some() || self.mode.is_some() || self.state.or(self.length).is_some();
        chooses || self.trap || self.subject.keywords_as_states
    }
}

impl Subject {
    pub fn grammar_file(&self) -> Option<&Path> {
        self.rules.as_deref().filter(|path| grammar::is_grammar(path))
    }

    /// The file's name, or the regex.
    pub fn title(&self) -> String {
        let name = self.rules.as_deref().and_then(Path::file_name).unwrap_or_default();
        self.regex.clone().unwrap_or_else(|| name.to_string_lossy().into())
    }

    pub fn automata(&self, context: &Context) -> Result<Automata, Failure> {
        let Some(path) = &self.rules else {
            return automata_of_regex(self.regex.as_deref().unwrap_or_default(), context);
        };
        let (file, automata) = automata_of_file(path, context)?;
        match self.keywords_as_states {
            true => automata.with_keywords_as_states().map_err(|error| file.failure(&error)),
            false => Ok(automata),
        }
    }
}

/// Reads a rules file, and shows its warnings.
pub fn automata_of_file(
    path: &Path,
    context: &Context,
) -> Result<(Description, Automata), Failure> {
    let (file, rules) = context.rules(path)?;
    let automata = Automata::of_rules(&rules).map_err(|error| file.failure(&error))?;
    file.warn(automata.warnings());
    Ok((file, automata))
}

pub fn automata_of_regex(regex: &str, context: &Context) -> Result<Automata, Failure> {
    let source = Description { path: "regex".into(), text: regex.into() };
    Automata::of_regex(regex, context.limits).map_err(|error| source.failure(&error))
}
