//! A strict botlang interpreter, which shares no code with the engine. It panics on anything that
//! TorLand would refuse or crash on.

use std::cmp::Ordering;
use std::collections::HashMap;

type Square = (i64, i64);

const DIRECTIONS: [&str; 8] =
    ["front", "frontright", "right", "backright", "back", "backleft", "left", "frontleft"];
const FACINGS: [&str; 8] = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
const REGISTERS: [&str; 6] = ["ax", "bx", "cx", "dx", "sd", "md"];
/// The brightest square of a world with rocks, in which minerals grow by one a square towards the east.
const LAMP: Square = (18, 13);

#[derive(Clone, Copy)]
enum Operand {
    Register(usize),
    Number(i64),
    Address(usize),
    Label(usize),
    Direction(usize),
}

/// The trace of one pass through `code`, up to 1,000 actions.
pub(super) fn trace(code: &str, rocks: &[Square]) -> String {
    let program = assemble(code);
    let mut bot =
        Bot { place: (16, 16), rocks: rocks.to_vec(), memory: vec![0; 100], ..Bot::default() };
    let mut steps = 0..10_000_000;
    while let Some((name, operands)) = program.get(bot.next).filter(|_| bot.trace.len() < 1000) {
        steps.next().unwrap();
        bot.next += 1;
        bot.obey(name, operands);
    }
    bot.trace.concat()
}

/// What an instruction takes: a writable or any register, a value, an address, a label or a direction.
fn form(name: &str) -> &'static str {
    match name {
        "ret" | "nop" | "eatsun" | "absorb" => "",
        "neg" => "W",
        "ld" | "add" | "sub" | "mul" | "div" | "mod" | "pow" => "WR",
        "ldv" | "addv" | "subv" | "mulv" | "divv" | "modv" | "powv" => "WV",
        "ldm" => "WM",
        "ldr" => "MR",
        "cmp" => "RR",
        "cmpv" => "RV",
        "jmp" | "call" | "jme" | "jne" | "jmg" | "jml" | "jge" | "jle" => "L",
        "jmf" | "jnf" | "jmb" | "jnb" | "jmc" | "jnc" => "L",
        "chk" | "mov" | "rot" | "bite" => "D",
        "split" | "fork" => "DL",
        _ => panic!("unknown instruction {name}"),
    }
}

fn assemble(code: &str) -> Vec<(&str, Vec<Operand>)> {
    let mut words = code.split_whitespace();
    let (mut labels, mut lines) = (HashMap::new(), Vec::new());
    while let Some(word) = words.next() {
        if let Some(label) = word.strip_suffix(':') {
            assert!(
                label.starts_with(char::is_alphabetic)
                    && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            );
            assert_eq!(labels.insert(label, lines.len()), None);
        } else {
            lines.push((
                word,
                Vec::from_iter(form(word).chars().map(|kind| (kind, words.next().unwrap()))),
            ));
        }
    }
    assert!(labels.values().all(|&address| address < lines.len()));
    let among = |names: &[&str], word| names.iter().position(|name| *name == word).unwrap();
    let operand = |(kind, word): (char, _)| match kind {
        'W' => Operand::Register(among(&REGISTERS[..4], word)),
        'R' => Operand::Register(among(&REGISTERS, word)),
        'V' => Operand::Number(str::parse(word).unwrap()),
        'M' => Operand::Address(
            word.strip_prefix('[')
                .unwrap()
                .strip_suffix(']')
                .unwrap()
                .parse()
                .ok()
                .filter(|at| *at < 100)
                .unwrap(),
        ),
        'L' => Operand::Label(labels[word]),
        _ => Operand::Direction(among(&DIRECTIONS, word)),
    };
    lines
        .into_iter()
        .map(|(name, words)| (name, words.into_iter().map(operand).collect()))
        .collect()
}

#[derive(Default)]
struct Bot {
    next: usize,
    registers: [i64; 6],
    memory: Vec<i64>,
    returns: Vec<usize>,
    order: Option<Ordering>,
    /// Free, a bot, a bot of this colony.
    seen: [bool; 3],
    place: Square,
    facing: usize,
    rocks: Vec<Square>,
    /// Whether each is of this colony.
    children: HashMap<Square, bool>,
    trace: Vec<String>,
}

impl Bot {
    fn obey(&mut self, name: &str, operands: &[Operand]) {
        match (name, operands) {
            ("ret", _) => self.next = self.returns.pop().unwrap(),
            ("call", &[Operand::Label(target)]) => {
                assert!(self.returns.len() < 100);
                self.returns.push(std::mem::replace(&mut self.next, target));
            }
            (_, &[Operand::Label(target)]) => {
                self.next = if self.jumps(name) { target } else { self.next }
            }
            (_, []) => self.record(name),
            (_, &[Operand::Direction(turn), ..]) => self.act(name, turn),
            ("cmp" | "cmpv", &[left, right]) => {
                self.order = Some(self.read(left).cmp(&self.read(right)))
            }
            ("ldr", &[Operand::Address(at), from]) => self.memory[at] = self.read(from),
            (_, &[Operand::Register(to)]) => self.registers[to] = self.registers[to].wrapping_neg(),
            (_, &[Operand::Register(to), from]) => {
                let (left, right) = (self.registers[to], self.read(from));
                let result = match name.get(..3) {
                    Some("add") => left.checked_add(right),
                    Some("sub") => left.checked_sub(right),
                    Some("mul") => left.checked_mul(right),
                    Some("div") => left.checked_div(right),
                    Some("mod") => left.checked_rem(right),
                    Some("pow") => left.checked_pow(right as u32),
                    _ => Some(right),
                };
                self.registers[to] = result.unwrap_or(10_000);
            }
            _ => unreachable!(),
        }
    }

    fn read(&self, operand: Operand) -> i64 {
        match operand {
            Operand::Register(index) => self.registers[index],
            Operand::Address(at) => self.memory[at],
            Operand::Number(number) => number,
            _ => unreachable!(),
        }
    }

    fn jumps(&self, name: &str) -> bool {
        let order = self.order.unwrap_or(Ordering::Less);
        match name {
            "jmp" => true,
            "jme" => order.is_eq(),
            "jne" => order.is_ne(),
            "jmg" => order.is_gt(),
            "jml" => order.is_lt(),
            "jge" => order.is_ge(),
            "jle" => order.is_le(),
            _ => self.seen["fbc".find(&name[2..]).unwrap()] == name.starts_with("jm"),
        }
    }

    fn act(&mut self, name: &str, turn: usize) {
        let heading = (self.facing + turn) % 8;
        let along = |from: i64, plus, minus| {
            (from + 33 + i64::from(FACINGS[heading].contains(plus))
                - i64::from(FACINGS[heading].contains(minus)))
                % 33
        };
        let there = (along(self.place.0, 'E', 'W'), along(self.place.1, 'S', 'N'));
        let child = self.children.get(&there).copied();
        let is_free = child.is_none() && !self.rocks.contains(&there);
        let darkness = |(x, y): Square| (x - LAMP.0).abs() + (y - LAMP.1).abs();
        match name {
            "mov" if is_free => self.place = there,
            "rot" => self.facing = heading,
            "bite" => _ = self.children.remove(&there),
            "split" | "fork" if is_free => _ = self.children.insert(there, name == "split"),
            "chk" => {
                self.seen = [is_free, child.is_some(), child == Some(true)];
                self.registers[4] = darkness(there) - darkness(self.place);
                self.registers[5] = self.place.0 - there.0;
            }
            _ => {}
        }
        if name == "chk" && self.rocks.is_empty() {
            // Without rocks, the world is the plain one, in which light and minerals are even.
            self.registers[4..].fill(0);
        }
        self.record(&format!("{name} {}", DIRECTIONS[turn]));
    }

    fn record(&mut self, action: &str) {
        self.trace.push(format!(
            "{action} @ {} {} {}\n",
            self.place.0, self.place.1, FACINGS[self.facing]
        ));
    }
}
