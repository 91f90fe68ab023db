//! A trie in the order in which nested code is written, without recursion.

use alloc::vec::Vec;

use crate::{Node, NodeId, Trie};

/// How control comes to a node.
#[derive(Clone, Copy)]
pub(crate) enum Label {
    Length(usize),
    Byte(u8),
}

pub(crate) enum Step {
    /// A test of this index begins. Its branches follow, and then `End`.
    Test(Label, usize),
    /// One keyword is left.
    Leaf(Label, usize),
    End,
}

/// Visits each step, with the indices tested above it.
pub(crate) fn walk(trie: &Trie, mut visit: impl FnMut(Step, &[usize])) {
    let roots = trie.roots().iter().rev();
    let mut stack: Vec<Option<(Label, NodeId)>> =
        roots.map(|root| Some((Label::Length(root.length), root.node))).collect();
    let mut tested = Vec::new();
    while let Some(next) = stack.pop() {
        match next.map(|(label, id)| (label, trie.node(id))) {
            Some((label, Node::Leaf { keyword })) => visit(Step::Leaf(label, *keyword), &tested),
            Some((label, Node::Test { index, branches })) => {
                visit(Step::Test(label, *index), &tested);
                tested.push(*index);
                stack.push(None);
                stack.extend(branches.iter().rev().map(|it| Some((Label::Byte(it.byte), it.node))));
            }
            None => {
                tested.pop();
                visit(Step::End, &tested);
            }
        }
    }
}
