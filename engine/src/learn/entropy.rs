//! How well a split sorts the classes apart.

/// One side of a split.
#[derive(Default)]
pub struct Side {
    weight: f32,
    logs: f32,
}

impl Side {
    pub fn add(&mut self, class_weight: f32) {
        self.weight += class_weight;
        self.logs += times_log(class_weight);
    }

    /// Entropy, negated and weighted. Unlike Gini's index it cares for rare classes.
    pub fn purity(&self) -> f32 {
        self.logs - times_log(self.weight)
    }
}

/// `x * log2(x)`, from a short series: the platform's logarithm may round differently elsewhere.
fn times_log(x: f32) -> f32 {
    if x < 1e-6 {
        return 0.0;
    }
    let exponent = (x.to_bits() >> 23) as f32 - 127.0;
    let mantissa = f32::from_bits(x.to_bits() & 0x007f_ffff | 0x3f80_0000);
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let square = ratio * ratio;
    let series = 1.0 + square * (1.0 / 3.0 + square * (0.2 + square * (1.0 / 7.0 + square / 9.0)));
    x * (exponent + 2.0 * std::f32::consts::LOG2_E * ratio * series)
}
