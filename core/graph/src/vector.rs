//! Choosing vector instructions at run time. Every choice does the same arithmetic in the same
//! order, so results are identical.
//!
//! The choice is a value, so that tests can run every set that a processor has and compare them.
#![allow(unsafe_code)]

/// An instruction set that this processor has been seen to support.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Instructions(InstructionSet);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// The supported sets, plainest first.
    pub fn supported() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let wider = {
            let avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt");
            let avx512 =
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl");
            [
                avx2.then_some(InstructionSet::Avx2),
                (avx2 && avx512).then_some(InstructionSet::Avx512),
            ]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let wider = [None];
        [Some(InstructionSet::Portable)].into_iter().chain(wider).flatten().map(Self)
    }

    pub fn best() -> Self {
        Self::supported().last().unwrap_or(Self(InstructionSet::Portable))
    }

    pub fn set(self) -> InstructionSet {
        self.0
    }
}

/// Asks for a value to be brought into the cache, without waiting for it.
#[inline(always)]
pub(crate) fn prefetch<T>(_value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch changes no state.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(_value).cast());
    }
}

/// Defines a function that is compiled once for each instruction set, and takes the one to use as
/// an extra first argument.
macro_rules! vectorised {
    ($(#[$note:meta])* $visibility:vis fn $name:ident($($argument:ident: $kind:ty),* $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$note])*
        #[allow(unsafe_code)]
        $visibility fn $name(instructions: $crate::vector::Instructions, $($argument: $kind),*) $(-> $result)? {
            use $crate::vector::InstructionSet;
            #[inline(always)]
            fn portable($($argument: $kind),*) $(-> $result)? $body
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,popcnt")]
            fn avx2($($argument: $kind),*) $(-> $result)? { portable($($argument),*) }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,popcnt,avx512f,avx512vl")]
            fn avx512($($argument: $kind),*) $(-> $result)? { portable($($argument),*) }
            match instructions.set() {
                InstructionSet::Portable => portable($($argument),*),
                #[cfg(target_arch = "x86_64")]
                // SAFETY: `Instructions` holds this set only if its features were detected.
                InstructionSet::Avx2 => unsafe { avx2($($argument),*) },
                #[cfg(target_arch = "x86_64")]
                // SAFETY: as above.
                InstructionSet::Avx512 => unsafe { avx512($($argument),*) },
            }
        }
    };
}
pub(crate) use vectorised;
