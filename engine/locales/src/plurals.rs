//! A language's `Plural-Forms`, worked out for each number that the engine tells apart.

/// The engine counts a larger number as `100 + n % 100`.
const NUMBERS: u64 = 200;
const MOST_FORMS: u64 = 10;
/// Longer than any real rule. It also bounds how deep brackets can go.
const LONGEST_RULE: usize = 500;

pub(crate) const ENGLISH: &str = "nplurals=2; plural=(n != 1);";

/// C's operators, from those that bind least. Where one starts like another, the longer is first.
const OPERATORS: [&[&str]; 6] =
    [&["||"], &["&&"], &["==", "!="], &["<=", ">=", "<", ">"], &["+", "-"], &["*", "/", "%"]];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Plurals {
    /// As the header writes it.
    pub(crate) rule: String,
    pub(crate) forms: usize,
    /// For each number, the digit of its form.
    pub(crate) table: String,
}

impl Default for Plurals {
    fn default() -> Self {
        let table = (0..NUMBERS).map(|number| if number == 1 { '0' } else { '1' }).collect();
        Self { rule: ENGLISH.to_owned(), forms: 2, table }
    }
}

impl Plurals {
    /// Reads the likes of [`ENGLISH`].
    pub(crate) fn read(rule: &str) -> Option<Self> {
        let packed: String = rule.split_whitespace().collect();
        let (forms, sum) = packed.strip_prefix("nplurals=")?.split_once(";plural=")?;
        let forms: u64 = forms.parse().ok()?;
        if forms > MOST_FORMS || sum.len() > LONGEST_RULE {
            return None;
        }
        let mut table = String::new();
        for number in 0..NUMBERS {
            let mut sum = Sum { rest: sum.trim_end_matches(';'), number };
            let form = sum.choice().filter(|form| *form < forms && sum.rest.is_empty())?;
            table.push_str(&form.to_string());
        }
        Some(Self { rule: rule.trim().to_owned(), forms: forms as usize, table })
    }

    /// Whether more than one number takes this form, so that a text must say which.
    pub(crate) fn is_shared(&self, form: usize) -> bool {
        self.table.matches(&form.to_string()).count() > 1
    }
}

/// What is left of a C expression, and the value of its `n`.
struct Sum<'a> {
    rest: &'a str,
    number: u64,
}

impl Sum<'_> {
    fn choice(&mut self) -> Option<u64> {
        let condition = self.level(0)?;
        if !self.eat("?") {
            return Some(condition);
        }
        let yes = self.choice()?;
        self.eat(":").then_some(())?;
        let no = self.choice()?;
        Some(if condition != 0 { yes } else { no })
    }

    fn level(&mut self, level: usize) -> Option<u64> {
        let Some(operators) = OPERATORS.get(level) else { return self.value() };
        let mut left = self.level(level + 1)?;
        while let Some(operator) = operators.iter().find(|operator| self.eat(operator)) {
            left = apply(operator, left, self.level(level + 1)?)?;
        }
        Some(left)
    }

    fn value(&mut self) -> Option<u64> {
        if self.eat("n") {
            return Some(self.number);
        }
        if self.eat("!") {
            return Some(u64::from(self.value()? == 0));
        }
        if self.eat("(") {
            return self.choice().filter(|_| self.eat(")"));
        }
        let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (number, rest) = self.rest.split_at(digits);
        self.rest = rest;
        number.parse().ok()
    }

    fn eat(&mut self, text: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(text) else { return false };
        self.rest = rest;
        true
    }
}

fn apply(operator: &str, left: u64, right: u64) -> Option<u64> {
    let is_true = match operator {
        "+" => return Some(left.wrapping_add(right)),
        "-" => return Some(left.wrapping_sub(right)),
        "*" => return Some(left.wrapping_mul(right)),
        "/" => return left.checked_div(right),
        "%" => return left.checked_rem(right),
        "||" => left != 0 || right != 0,
        "&&" => left != 0 && right != 0,
        "==" => left == right,
        "!=" => left != right,
        "<=" => left <= right,
        ">=" => left >= right,
        "<" => left < right,
        _ => left > right,
    };
    Some(u64::from(is_true))
}
