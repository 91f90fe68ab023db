//! The python and rust examples against the tokenizers of their languages.

mod python;
mod rustc;

use flatlex::Engine;

const ENGINES: [Engine; 3] = [Engine::Batch, Engine::Portable, Engine::Scalar];

/// Describes the first place where two lists differ.
fn difference<T: PartialEq + std::fmt::Debug>(ours: &[T], theirs: &[T]) -> Option<String> {
    let index = (0..ours.len().max(theirs.len())).find(|&i| ours.get(i) != theirs.get(i))?;
    Some(format!("token {index} is {:?}, and should be {:?}", ours.get(index), theirs.get(index)))
}
