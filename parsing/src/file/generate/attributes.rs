//! The code that keeps a level's attributes, and hands them to the user's methods.
//!
//! A rule with attributes has a stack of frames. Its caller is always on top of its own stack.

use super::names::identifier;
use super::{Stage, fill};
use crate::file::resolve::{Home, Place, Site, Target};
use crate::file::syntax::{Attribute, Direction};

pub(super) fn write(stage: &Stage<'_>, bound: &str) -> String {
    let Stage { interface, prefix, .. } = stage;
    let of_level = |directions: &[Direction]| {
        fields(
            interface
                .attributes
                .iter()
                .filter(|attribute| directions.contains(&attribute.direction)),
        )
    };
    let (mut frames, mut stacks, mut clear) = (String::new(), String::new(), String::new());
    for (number, frame) in
        interface.frames.iter().enumerate().filter(|(_, frame)| !frame.is_empty())
    {
        frames += &format!(
            "\n#[derive(Default)]\nstruct {prefix}Frame{number} {{{}}}\n",
            fields(frame.iter())
        );
        stacks += &format!("\n    frames_{number}_: lily::tables::Frames<{prefix}Frame{number}>,");
        clear += &format!("\n        self.frames_{number}_.clear();");
    }
    let arms = |sites: &[Site]| -> String {
        let arm =
            |(number, site)| format!("            {number} => {{ {} }}\n", statements(stage, site));
        sites.iter().enumerate().map(arm).collect()
    };
    let inherited = of_level(&[Direction::In, Direction::InOut]);
    let values = [
        ("level", stage.level.name()),
        ("prefix", prefix),
        ("out", &of_level(&[Direction::Out])),
        ("inherited", inherited.trim_end()),
        ("var", &of_level(&[Direction::Var])),
        ("stacks", &stacks),
        ("frames", &frames),
        ("clear", &clear),
        ("bound", bound),
        ("source", &stage.source),
        ("value", stage.value.as_deref().unwrap_or("S::Value")),
        ("actions", &arms(&interface.actions)),
        ("conditions", &arms(&interface.conditions)),
    ];
    fill(include_str!("level.rs.in"), &values)
}

fn fields<'a>(attributes: impl Iterator<Item = &'a Attribute>) -> String {
    let field = |a: &Attribute| format!("\n    pub {}: {},", identifier(&a.name), a.rust_type);
    let all: String = attributes.map(field).collect();
    if all.is_empty() { all } else { all + "\n" }
}

/// The body of a site's arm.
fn statements(stage: &Stage<'_>, site: &Site) -> String {
    let interface = stage.interface;
    let passed = |callee: usize| {
        let parameters = interface.frames[callee].iter().filter(|a| a.direction != Direction::Var);
        parameters.zip(site.arguments.iter().copied())
    };
    match site.target {
        Target::Method(number) => {
            let method = &interface.methods[number];
            let arguments =
                method.parameters.iter().zip(&site.arguments).map(|(parameter, &place)| {
                    let access = if parameter.direction == Direction::In { "&" } else { "&mut " };
                    format!(", {access}{}", path(stage, place))
                });
            let (first, end) = match (method.is_condition, &stage.value) {
                (true, _) => ("view", ""),
                (false, Some(_)) => ("token", "?;"),
                (false, None) => ("&token.as_text()", "?;"),
            };
            let (name, arguments) = (identifier(&method.name), arguments.collect::<String>());
            format!("{}Actions::{name}(user, {first}{arguments}){end}", borrows(&site.arguments))
        }
        Target::Enter(callee) => {
            let inherited =
                passed(callee).filter(|(parameter, _)| parameter.direction != Direction::Out);
            let (fields, places): (String, Vec<Place>) = inherited
                .map(|(parameter, place)| {
                    let (name, path) = (identifier(&parameter.name), path(stage, place));
                    // What outlasts the goal is copied, so that an error in the callee leaves it.
                    let outlasts = !matches!(place.0, Home::Rule(_))
                        && interface.attribute(place).direction != Direction::Var
                        && interface.attribute(place).direction != Direction::Out;
                    match parameter.direction == Direction::In || outlasts {
                        true => (format!("{name}: Clone::clone(&{path}), "), place),
                        false => (format!("{name}: ::core::mem::take(&mut {path}), "), place),
                    }
                })
                .unzip();
            let new = format!("{}Frame{callee} {{ {fields}..Default::default() }}", stage.prefix);
            format!("{}let new = {new}; self.frames_{callee}_.push(new);", borrows(&places))
        }
        Target::Leave(callee) => {
            let synthesized =
                passed(callee).filter(|(parameter, _)| parameter.direction != Direction::In);
            let (moves, places): (String, Vec<Place>) = synthesized
                .map(|(parameter, place)| {
                    (
                        format!("{} = done.{}; ", path(stage, place), identifier(&parameter.name)),
                        place,
                    )
                })
                .unzip();
            let all = format!(
                "let done = self.frames_{callee}_.pop().unwrap(); {}{moves}",
                borrows(&places)
            );
            all.trim_end().into()
        }
    }
}

/// Binds the names that the [`path`]s of `places` begin with.
fn borrows(places: &[Place]) -> String {
    let frame = places.iter().find_map(|place| match place.0 {
        Home::Rule(number) => {
            Some(format!("let frame = self.frames_{number}_.last_mut().unwrap(); "))
        }
        _ => None,
    });
    let uses_below = places.iter().any(|place| place.0 == Home::Below);
    frame.unwrap_or_default() + if uses_below { "let below = below.actions(); " } else { "" }
}

fn path(stage: &Stage<'_>, place: Place) -> String {
    let attribute = stage.interface.attribute(place);
    let home = match (place.0, attribute.direction) {
        (Home::Rule(_), _) => "frame",
        (Home::Below, _) => "below",
        (Home::Level, Direction::Out) => "self.out_",
        (Home::Level, Direction::Var) => "self.var_",
        (Home::Level, _) => "self",
    };
    format!("{home}.{}", identifier(&attribute.name))
}
