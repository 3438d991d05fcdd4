//! Intervals of integers, which may be endless, and arithmetic that never loses a possible value.
//!
//! On single numbers the arithmetic is exact, but for a power so large that it is only known to be large.

use num_bigint::BigInt;
use num_traits::{Euclid, One, Signed, ToPrimitive, Zero};

use super::{Comparison, Operator};

const MAX_POWER_BITS: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Bound {
    Below,
    At(BigInt),
    Above,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Interval {
    pub low: Bound,
    pub high: Bound,
}

impl Bound {
    pub fn at(number: impl Into<BigInt>) -> Self {
        Bound::At(number.into())
    }

    pub fn number(&self) -> Option<&BigInt> {
        if let Bound::At(number) = self { Some(number) } else { None }
    }

    fn negated(&self) -> Self {
        match self {
            Bound::Below => Bound::Above,
            Bound::At(number) => Bound::At(-number),
            Bound::Above => Bound::Below,
        }
    }

    /// For two bounds on the same side.
    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Bound::At(one), Bound::At(other)) => Bound::At(one + other),
            (Bound::At(_), endless) | (endless, _) => endless.clone(),
        }
    }

    fn times(&self, other: &Self) -> Self {
        let zero = Bound::at(0);
        match (self, other) {
            (Bound::At(one), Bound::At(other)) => Bound::At(one * other),
            _ if *self == zero || *other == zero => zero,
            _ if (*self > zero) == (*other > zero) => Bound::Above,
            _ => Bound::Below,
        }
    }
}

impl Interval {
    pub fn point(number: impl Into<BigInt>) -> Self {
        let bound = Bound::at(number);
        Self { low: bound.clone(), high: bound }
    }

    pub fn from(low: impl Into<BigInt>) -> Self {
        Self { low: Bound::at(low), high: Bound::Above }
    }

    /// The one number in it, if that is all.
    pub fn single(&self) -> Option<&BigInt> {
        self.low.number().filter(|_| self.low == self.high)
    }

    pub fn is_zero(&self) -> bool {
        self.single().is_some_and(Zero::is_zero)
    }

    /// The part that is not negative; 0 if there is none.
    pub fn clamped(self) -> Self {
        Self { low: self.low.max(Bound::at(0)), high: self.high.max(Bound::at(0)) }
    }

    /// A measure of the work that arithmetic on it takes.
    pub fn cost(&self) -> usize {
        let words = [&self.low, &self.high]
            .into_iter()
            .filter_map(Bound::number)
            .map(|number| number.bits() as usize / 64)
            .sum::<usize>();
        60 + words * words.isqrt()
    }

    /// Two halves of an interval of more than one number, which must have a lowest. An endless one gives a finite
    /// part that is twice as long each time.
    pub fn halves(&self) -> [Self; 2] {
        let low = self.low.number().cloned().unwrap_or_default();
        let middle: BigInt = self.high.number().map_or_else(|| &low * 2, |high| (&low + high) / 2);
        [
            Self { low: Bound::At(low), high: Bound::At(middle.clone()) },
            Self { low: Bound::At(middle + 1), high: self.high.clone() },
        ]
    }

    /// `Some` if every two of their numbers compare so, or none do.
    pub fn compare(&self, comparison: Comparison, other: &Self) -> Option<bool> {
        let is_less =
            if self.high < other.low { Some(true) } else { (self.low >= other.high).then_some(false) };
        match comparison {
            Comparison::Less => is_less,
            Comparison::GreaterOrEqual => is_less.map(|is_less| !is_less),
            Comparison::Equal if self.high < other.low || other.high < self.low => Some(false),
            Comparison::Equal => (self.single().is_some() && self == other).then_some(true),
        }
    }

    /// `None` where the result may not exist.
    pub fn apply(&self, operator: Operator, other: &Self) -> Option<Self> {
        let spanning = |mut corners: Vec<Bound>| {
            corners.sort();
            Some(Self { high: corners.pop()?, low: corners.into_iter().next()? })
        };
        match operator {
            Operator::Add => Some(Self { low: self.low.plus(&other.low), high: self.high.plus(&other.high) }),
            Operator::Subtract => Some(Self {
                low: self.low.plus(&other.high.negated()),
                high: self.high.plus(&other.low.negated()),
            }),
            Operator::Multiply if self.low >= Bound::at(0) && other.low >= Bound::at(0) => {
                Some(Self { low: self.low.times(&other.low), high: self.high.times(&other.high) })
            }
            Operator::Multiply => spanning(
                [&self.low, &self.high]
                    .into_iter()
                    .flat_map(|one| [one.times(&other.low), one.times(&other.high)])
                    .collect(),
            ),
            Operator::Divide | Operator::Remainder => self.divided(operator, other),
            Operator::Power => self.power(other),
        }
    }

    fn divided(&self, operator: Operator, divisor: &Self) -> Option<Self> {
        if let Some((one, other)) = self.single().zip(divisor.single()).filter(|(_, other)| !other.is_zero())
        {
            return Some(Self::point(if operator == Operator::Divide {
                one.div_euclid(other)
            } else {
                one.rem_euclid(other)
            }));
        }
        let least = divisor.low.number().filter(|least| least.is_positive())?;
        let quotient = |bound: &Bound, by: &BigInt| {
            bound.number().map_or_else(|| bound.clone(), |number| Bound::At(number.div_euclid(by)))
        };
        match (operator, divisor.single()) {
            (Operator::Remainder, _) => {
                Some(Self { low: Bound::at(0), high: divisor.high.plus(&Bound::at(-1)) })
            }
            (_, Some(by)) => Some(Self { low: quotient(&self.low, by), high: quotient(&self.high, by) }),
            _ => (self.low >= Bound::at(0))
                .then(|| Self { low: Bound::at(0), high: quotient(&self.high, least) }),
        }
    }

    fn power(&self, exponent: &Self) -> Option<Self> {
        let exact = |base: &BigInt, exponent: &BigInt| {
            // 0, 1 and -1 stay small however high the power.
            let exponent =
                if base.bits() <= 1 { exponent.clone().min(exponent % 2 + 2) } else { exponent.clone() };
            exponent
                .to_u32()
                .filter(|&exponent| base.bits() * u64::from(exponent) <= 2 * MAX_POWER_BITS)
                .map(|exponent| base.pow(exponent))
        };
        let least_exponent = exponent.low.number().filter(|least| !least.is_negative())?;
        if let Some(power) =
            self.single().zip(exponent.single()).and_then(|(base, exponent)| exact(base, exponent))
        {
            return Some(Self::point(power));
        }
        let Some(least_base) = self.low.number().filter(|least| !least.is_negative()) else {
            return Some(Self { low: Bound::Below, high: Bound::Above });
        };
        // A power that is too large to work out has more than half the bits that were estimated for it.
        let low = if least_base.is_zero() {
            BigInt::zero()
        } else {
            exact(least_base, least_exponent).unwrap_or_else(|| BigInt::one() << MAX_POWER_BITS)
        };
        let high = match (self.high.number(), exponent.high.number()) {
            (Some(base), _) if base.bits() <= 1 => Some(BigInt::one()),
            (Some(base), Some(exponent)) => exact(base, exponent),
            _ => None,
        };
        Some(Self { low: Bound::At(low), high: high.map_or(Bound::Above, Bound::At) })
    }
}
