//! The choice, at run time, between the portable steps and those for a vector unit.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
use super::avx512;
use super::lanes::Lanes;
use super::portable;
use super::scratch::{Queue, Scratch};
use crate::Engine;

/// A set of steps that this processor can run: only `choose` makes one.
#[derive(Clone, Copy)]
pub(super) struct Kernel(Instructions);

#[derive(Clone, Copy)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// Whether the processor has all of the features. Without `std`, only the compiler's flags tell.
#[cfg(target_arch = "x86_64")]
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let found = $(std::arch::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),*));
        found
    }};
}

macro_rules! dispatch {
    ($kernel:expr, $step:ident($($argument:expr),*)) => {
        match $kernel.0 {
            Instructions::Portable => portable::$step($($argument),*),
            // SAFETY: `choose` has found the features that the step is compiled for.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { avx512::$step($($argument),*) },
        }
    };
}

impl Kernel {
    #[inline]
    pub(super) fn choose(engine: Engine) -> Kernel {
        match engine {
            #[cfg(target_arch = "x86_64")]
            Engine::Batch if has_features!("avx512bw", "avx512vbmi", "avx512vbmi2", "popcnt") => {
                Kernel(Instructions::Avx512)
            }
            _ => Kernel(Instructions::Portable),
        }
    }

    /// Runs the lanes two bytes a step, if that is possible and pays, and returns their last rows.
    #[inline(always)]
    #[cfg_attr(not(all(target_arch = "x86_64", feature = "std")), allow(unused_variables))]
    pub(super) fn run_pairs<const LANES: usize, const LENGTH: usize, const WIDTH: usize>(
        self,
        lanes: &Lanes<'_, WIDTH>,
        records: &mut [u8],
        length: usize,
    ) -> Option<[u32; LANES]> {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", feature = "std"))]
            Instructions::Avx512 if !lanes.has_late_records => {
                let Lanes { fused, rows, window, .. } = *lanes;
                let pairs = fused.pairs.get(fused, rows, window.text.len())?;
                // SAFETY: `choose` has found the features that the step is compiled for.
                Some(unsafe {
                    pairs.run::<LANES, LENGTH>(window.text, window.at_line_start, records, length)
                })
            }
            _ => None,
        }
    }

    /// Turns the records of `text` into ends and outcomes, and returns their number.
    pub(super) fn find_boundaries(self, scratch: &mut Scratch, text: &[u8]) -> usize {
        scratch.ends[0] = 0;
        dispatch!(self, find_boundaries(scratch, text))
    }

    /// Puts in the queue the tokens whose outcome is not one of the `skipped` from `FIRST_RULE` on,
    /// and returns their number.
    pub(super) fn drop_skipped(
        self,
        scratch: &Scratch,
        queue: &mut Queue,
        count: usize,
        skipped: u16,
    ) -> usize {
        dispatch!(self, drop_skipped(scratch, queue, count, skipped))
    }

    /// Lists as words the tokens of the outcome `owner` that `lengths` does not rule out as
    /// keywords, and returns their number.
    pub(super) fn select(
        self,
        scratch: &mut Scratch,
        count: usize,
        owner: u8,
        lengths: &[u16; 64],
        text: &[u8],
    ) -> usize {
        dispatch!(self, select(scratch, count, owner, lengths, text))
    }
}
