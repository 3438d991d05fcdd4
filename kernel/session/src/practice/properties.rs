//! Regular properties of words over {a, b}, each in English and as a condition.

use super::Dice;

pub(super) struct Property {
    /// It follows "the words that".
    pub english: String,
    condition: String,
    /// What a machine must keep track of.
    pub memory: String,
    /// An expression for it, where a short one is at hand.
    pub regex: Option<String>,
}

impl Property {
    /// One simple property at level 1, and two joined after that.
    pub fn draw(dice: &mut Dice, level: usize) -> Self {
        let first = Self::simple(dice);
        if level == 1 {
            return first;
        }
        let (second, is_or) = (Self::simple(dice), dice.one_in(2));
        let (joint, both) = if is_or { ("or", ", or both") } else { ("and", "") };
        Self {
            english: format!("{} {joint} {}{both}", first.english, second.english),
            condition: format!("({}) {joint} ({})", first.condition, second.condition),
            memory: format!("{}; and {}", first.memory, second.memory),
            regex: first.regex.zip(second.regex).filter(|_| is_or).map(|(one, two)| format!("{one} + {two}")),
        }
    }

    pub fn language(&self) -> String {
        format!("{{ w in {{a,b}}* | {} }}", self.condition)
    }

    fn simple(dice: &mut Dice) -> Self {
        let (count, [own, other]) = (dice.between(2, 3), dice.shuffled(['a', 'b']));
        let (piece, remainder) = (dice.word(count), dice.below(count));
        let own_count = format!("count(w, \"{own}\")");
        let so_far = format!("the number of `{own}`s so far, until it no longer matters");
        let each = format!("{other}*{own}");
        let (english, condition, memory, regex) = match dice.below(10) {
            kind @ 0..5 => return Self::of_piece(&piece, kind),
            5 => (
                format!("have exactly {count} `{own}`s"),
                format!("{own_count} == {count}"),
                so_far,
                format!("{}{other}*", each.repeat(count)),
            ),
            6 => (
                format!("have at least {count} `{own}`s"),
                format!("{own_count} >= {count}"),
                so_far,
                format!("{}(a+b)*", each.repeat(count)),
            ),
            7 => (
                format!("have at most {count} `{own}`s"),
                format!("{own_count} <= {count}"),
                so_far,
                format!("{}{other}*", format!("{each}?").repeat(count)),
            ),
            8 => (
                format!("have {}", modulo(&format!("number of `{own}`s"), count, remainder)),
                format!("{own_count} % {count} == {remainder}"),
                format!("the number of `{own}`s so far, modulo {count}"),
                format!("({})*{}{other}*", each.repeat(count), each.repeat(remainder)),
            ),
            _ => (
                format!("have {}", modulo("length", count, remainder)),
                format!("len(w) % {count} == {remainder}"),
                format!("the length so far, modulo {count}"),
                format!("({})*{}", "(a+b)".repeat(count), "(a+b)".repeat(remainder)),
            ),
        };
        Self { english, condition, memory, regex: Some(regex) }
    }

    /// Kinds 3 and 4 deny kinds 0 and 1.
    fn of_piece(piece: &str, kind: usize) -> Self {
        let matched = format!("how much of `{piece}` the last symbols spell");
        let (verb, function, memory, regex) = match kind % 3 {
            0 => (
                "contain the substring",
                "contains",
                format!("{matched}, until all of it has been seen"),
                format!("(a+b)*{piece}(a+b)*"),
            ),
            1 => ("end in", "ends_with", matched, format!("(a+b)*{piece}")),
            _ => (
                "start with",
                "starts_with",
                format!("how much of the opening `{piece}` has been read, or that it went wrong"),
                format!("{piece}(a+b)*"),
            ),
        };
        let (do_not, not) = if kind >= 3 { ("do not ", "not ") } else { ("", "") };
        Self {
            english: format!("{do_not}{verb} `{piece}`"),
            condition: format!("{not}{function}(w, \"{piece}\")"),
            memory,
            regex: (kind < 3).then_some(regex),
        }
    }
}

fn modulo(amount: &str, modulus: usize, remainder: usize) -> String {
    match (modulus, remainder) {
        (2, 0) => format!("an even {amount}"),
        (2, _) => format!("an odd {amount}"),
        (_, 0) => format!("a {amount} that is a multiple of {modulus}"),
        _ => format!("a {amount} that leaves the remainder {remainder} when divided by {modulus}"),
    }
}
