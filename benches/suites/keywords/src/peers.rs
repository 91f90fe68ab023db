//! The recognizers that the build script generated.

use flatlex_keywords::{Case, NOT_FOUND};

use crate::stream::Window;

/// Answers for each word of a window.
pub type LookUp<'a> = Box<dyn Fn(&Window, &mut [u32]) + 'a>;

type Compiled = unsafe extern "C" fn(*const u8, *const u16, *const u16, *mut u32, usize);

fn compiled(function: Compiled) -> LookUp<'static> {
    Box::new(move |Window { text, starts, ends }, found| {
        assert!(starts.len() == ends.len() && starts.len() == found.len());
        let (starts, ends, count) = (starts.as_ptr(), ends.as_ptr(), found.len());
        // SAFETY: the three arrays have `count` items, and a window's spans lie within its text.
        unsafe { function(text.as_ptr(), starts, ends, found.as_mut_ptr(), count) }
    })
}

fn each(find: impl Fn(&[u8]) -> u32 + 'static) -> LookUp<'static> {
    Box::new(move |window, found| {
        window.spans().zip(found).for_each(|(span, found)| *found = find(&window.text[span]));
    })
}

/// phf and `match` compare exactly, so to ignore case they get a lower-case copy on the stack.
#[inline(always)]
fn folded(word: &[u8], case: Case, find: impl Fn(&[u8]) -> u32) -> u32 {
    if case == Case::Exact {
        return find(word);
    }
    let mut buffer = [0; 20];
    let Some(copy) = buffer.get_mut(..word.len()) else { return NOT_FOUND };
    copy.iter_mut().zip(word).for_each(|(copy, byte)| *copy = byte.to_ascii_lowercase());
    find(copy)
}

macro_rules! peers {
    ($set:ident, $case:expr, $gperf:ident, $switches:ident, $table:ident) => {
        pub fn $set() -> Vec<(&'static str, LookUp<'static>)> {
            mod generated {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($set), ".rs"));
            }
            unsafe extern "C" {
                #[cfg(has_gperf)]
                fn $gperf(_: *const u8, _: *const u16, _: *const u16, _: *mut u32, _: usize);
                fn $switches(_: *const u8, _: *const u16, _: *const u16, _: *mut u32, _: usize);
                fn $table(_: *const u8, _: *const u16, _: *const u16, _: *mut u32, _: usize);
            }
            let phf = |word: &[u8]| generated::PHF.get(word).copied().unwrap_or(NOT_FOUND);
            vec![
                #[cfg(has_gperf)]
                ("gperf", compiled($gperf)),
                ("phf", each(move |word| folded(word, $case, phf))),
                ("match", each(|word| folded(word, $case, generated::by_match))),
                ("generated C", compiled($switches)),
                ("generated C, table", compiled($table)),
                ("generated Rust", each(|word| generated::KR_find_keyword(word).wrapping_sub(1))),
            ]
        }
    };
}

peers!(c, Case::Exact, c_gperf, c_switches, c_table);
peers!(sql, Case::Ignore, sql_gperf, sql_switches, sql_table);
