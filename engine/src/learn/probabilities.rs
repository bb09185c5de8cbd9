//! A classifier's answer.

/// The probability of each class.
#[derive(Clone)]
pub struct Probabilities(pub Vec<f32>);

impl Probabilities {
    pub fn of(&self, class: u32) -> f32 {
        self.0.get(class as usize).copied().unwrap_or(0.0)
    }

    /// The lowest of the likeliest classes.
    pub fn best(&self) -> u32 {
        let better = |best, next| {
            if self.of(next) > self.of(best) {
                next
            } else {
                best
            }
        };
        (1..self.0.len() as u32).fold(0, better)
    }
}
