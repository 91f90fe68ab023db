//! Writes a grammar file as Rust: static tables, a trait of its actions, and their attributes.

mod attributes;
pub(super) mod names;
mod tables;

use super::GrammarFile;
use super::resolve::{Interface, Method};
use super::syntax::Direction;
use crate::{FIRST_KIND, GrammarError};
use names::{camel, identifier};

/// Fills each `$name` of `template`. What is filled in is not looked at again.
fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let mut pieces = template.lines().flat_map(|line| [line, "\n"]).collect::<String>();
    let rest = pieces.split_off(pieces.find('$').unwrap_or(pieces.len()));
    for piece in rest.split('$').skip(1) {
        let fits = values.iter().filter(|(name, _)| piece.starts_with(name));
        let (name, value) =
            fits.max_by_key(|(name, _)| name.len()).expect("the template's names are known");
        pieces += value;
        pieces += &piece[name.len()..];
    }
    pieces
}

/// One level, with the types that connect it to its neighbours.
struct Stage<'a> {
    interface: &'a Interface,
    level: &'a crate::CompiledLevel,
    /// The start of the names of its types.
    prefix: String,
    /// The value of the tokens that it reads; `None` is a tokenizer's text.
    value: Option<String>,
    /// The type of its source, in terms of the lowest source `S`.
    source: String,
}

pub(super) fn generate(file: &GrammarFile) -> Result<String, GrammarError> {
    let bound = match &file.source_value {
        Some(value) => format!("lily::Source<User: Actions, Value = {value}>"),
        None => "lily::Source<User: Actions, Value: AsRef<str>>".into(),
    };
    let (mut methods, mut levels) = (String::new(), String::new());
    let (mut value, mut source) = (file.source_value.clone(), String::from("S"));
    let mut construction = String::new();
    for (level, interface) in file.levels.iter().zip(&file.interfaces) {
        let prefix = camel(level.name());
        let stage = Stage { interface, level, prefix, value, source };
        methods.extend(interface.methods.iter().map(|method| declaration(&stage, method)));
        let table = format!("{}_TABLES", level.name().to_uppercase());
        levels += &format!("\n/// The kinds of the goals of the level `{}`.\n", level.name());
        levels += &kinds(level.name(), level.goals());
        levels += &attributes::write(&stage, &bound);
        levels += &tables::write(&table, level);
        let Stage { prefix, source: below, .. } = stage;
        construction += &format!(
            "    let source = lily::Parser::new({table}, source, {prefix}Attributes::default());\n"
        );
        value = Some(format!("{prefix}Value"));
        source = format!("lily::Parser<'static, {below}, {prefix}Attributes>");
    }
    let terminals = &file.levels[0].symbols.terminals.names;
    let tokenizer = file.lowest.as_ref().map_or(Ok(String::new()), tables::tokenizer)?;
    let values = [
        ("methods", methods.as_str()),
        ("terminals", &kinds("terminals", &terminals[usize::from(FIRST_KIND)..])),
        ("tokenizer", &tokenizer),
        ("levels", &levels),
        ("parser", &source),
        ("bound", &bound),
        ("construction", &construction),
    ];
    Ok(fill(include_str!("module.rs.in"), &values))
}

fn kinds(module: &str, names: &[String]) -> String {
    let constant = |(name, kind): (&String, u16)| {
        format!("    pub const {}: u16 = {kind};\n", identifier(name))
    };
    let constants: String = names.iter().zip(FIRST_KIND..).map(constant).collect();
    format!("pub mod {} {{\n{constants}}}\n", identifier(module))
}

fn declaration(stage: &Stage<'_>, method: &Method) -> String {
    let (what, first, result) = match (method.is_condition, stage.value.as_deref()) {
        (true, value) => {
            let value = value.unwrap_or("impl AsRef<str>");
            ("A condition", format!("view: &mut lily::View<'_, Self, {value}>"), "bool")
        }
        (false, value) => {
            let value = value.unwrap_or("&str");
            (
                "An action",
                format!("token: &lily::Token<{value}>"),
                "::core::result::Result<(), lily::Failure>",
            )
        }
    };
    let mut parameters = String::new();
    for (number, parameter) in method.parameters.iter().enumerate() {
        let name = &parameter.name;
        let is_taken = ["token", "view"].contains(&name.as_str())
            || method.parameters[..number].iter().any(|earlier| earlier.name == *name);
        let name = if is_taken { format!("{name}_{number}") } else { identifier(name) };
        let access = if parameter.direction == Direction::In { "&" } else { "&mut " };
        parameters += &format!(", {name}: {access}{}", parameter.rust_type);
    }
    let (level, name) = (stage.level.name(), identifier(&method.name));
    format!(
        "    /// {what} of the level `{level}`.\n    fn {name}(&mut self, {first}{parameters}) -> {result};\n"
    )
}
