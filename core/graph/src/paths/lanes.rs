//! Sixteen floats, with operations that compile to whole vectors.

pub(super) const LANES: usize = 16;

#[repr(align(64))]
struct ByteMasks([[u64; 8]; 256]);

/// Each bit of a byte spread over a word. Testing the bits instead may compile to branches.
static BYTE_MASKS: ByteMasks = {
    let mut masks = [[0; 8]; 256];
    let mut index = 0;
    while index < 256 * 8 {
        let byte = index / 8;
        let bit = index % 8;
        masks[byte][bit] = (byte as u64 >> bit & 1) * u64::MAX;
        index += 1;
    }
    ByteMasks(masks)
};

/// Like `array::from_fn`, which the compiler does not reliably inline into a kernel.
#[inline(always)]
pub(super) fn from_fn<const N: usize>(value: impl Fn(usize) -> f64) -> [f64; N] {
    let mut values = [0.0; N];
    let mut lane = 0;
    while lane < N {
        values[lane] = value(lane);
        lane += 1;
    }
    values
}

#[inline(always)]
pub(super) fn sum_of_four(four: [f64; 4]) -> f64 {
    (four[0] + four[2]) + (four[1] + four[3])
}

/// A number for each source.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Lanes(pub [f64; LANES]);

impl Lanes {
    #[inline(always)]
    pub fn all(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    pub fn plus(self, term: f64) -> Self {
        Self(from_fn(|lane| self.0[lane] + term))
    }

    #[inline(always)]
    pub fn times(self, factor: f64) -> Self {
        Self(from_fn(|lane| self.0[lane] * factor))
    }

    #[inline(always)]
    pub fn each_times(self, other: Self) -> Self {
        Self(from_fn(|lane| self.0[lane] * other.0[lane]))
    }

    #[inline(always)]
    pub fn least(self, other: Self) -> Self {
        Self(from_fn(
            |lane| if self.0[lane] < other.0[lane] { self.0[lane] } else { other.0[lane] },
        ))
    }

    #[inline(always)]
    pub fn greatest(self, other: Self) -> Self {
        Self(from_fn(
            |lane| if self.0[lane] > other.0[lane] { self.0[lane] } else { other.0[lane] },
        ))
    }

    /// These numbers in the lanes whose length is at most its limit, and zero in the others.
    #[inline(always)]
    pub fn within(self, lengths: Self, limits: Self) -> Self {
        Self(from_fn(|lane| if lengths.0[lane] <= limits.0[lane] { self.0[lane] } else { 0.0 }))
    }

    /// Four numbers with the same sum.
    #[inline(always)]
    pub fn folded(self) -> [f64; 4] {
        from_fn(|lane| (self.0[lane] + self.0[lane + 8]) + (self.0[lane + 4] + self.0[lane + 12]))
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        sum_of_four(self.folded())
    }

    /// These numbers in the lanes of the mask, and zero in the others.
    #[inline(always)]
    pub fn only(&self, mask: u32) -> Self {
        let halves =
            [&BYTE_MASKS.0[mask as u8 as usize], &BYTE_MASKS.0[(mask >> 8) as u8 as usize]];
        Self(from_fn(|lane| f64::from_bits(self.0[lane].to_bits() & halves[lane / 8][lane % 8])))
    }

    /// Asks for both of its cache lines.
    #[inline(always)]
    pub fn prefetch(&self) {
        crate::vector::prefetch(&self.0[0]);
        crate::vector::prefetch(&self.0[LANES / 2]);
    }

    #[inline(always)]
    pub fn add(&mut self, other: Self) {
        self.0 = from_fn(|lane| self.0[lane] + other.0[lane]);
    }

    /// Eight numbers whose sum is the dot product.
    #[inline(always)]
    pub fn products(&self, other: &Self) -> [f64; 8] {
        from_fn(|lane| self.0[lane] * other.0[lane] + self.0[lane + 8] * other.0[lane + 8])
    }
}
