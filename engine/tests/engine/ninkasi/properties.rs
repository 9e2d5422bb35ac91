//! No program panics or hangs, and registers never change what an expression means.

use proptest::prelude::*;
use proptest::sample::select;

use super::{ninkasi, printed};
use crate::drawing_scripts::properties::{check, check_nonsense, seeded};

const PIECES: &str = "var function return if else while do for break newobject nil print circle brush paper let a b f o.x 0 1 2.5 \
    2147483648 \"s\" \"red\" ( ) ( ) [ ] { } ; ; , . = == === < + - * / % ! ++ -- && || += ' “ /* // # \" \\ é 画 \0 \n \r";

#[test]
fn jumbled_tokens_and_damaged_cases() {
    check_nonsense(ninkasi(), PIECES);
}

#[test]
fn operators_on_every_sort_of_value() {
    let atoms =
        "0 -1 2147483648 2.5 (0.0/0) (1.0/0) nil \"\" \"7x\" \"red\" o o.x f a ++a --o.x newobject";
    let operators = "+ - * / % == != === < >= && ||";
    let leaves = select(Vec::from_iter(atoms.split(' ').map(String::from)));
    let expression = leaves.prop_recursive(3, 10, 3, move |inner| {
        let callee = select(vec![
            "f", "o.m", "!", "-", "print", "pen", "brush", "circle", "box", "triangle",
        ]);
        prop_oneof![
            (inner.clone(), select(Vec::from_iter(operators.split(' '))), inner.clone())
                .prop_map(|(left, operator, right)| format!("({left} {operator} {right})")),
            (inner.clone(), inner.clone()).prop_map(|(key, value)| format!("(o[{key}] = {value})")),
            (callee, prop::collection::vec(inner, 1..5))
                .prop_map(|(callee, values)| format!("{callee}({})", values.join(", "))),
        ]
    });
    let setup = "var a = 1; var o = newobject; o.x = 2; function f(x) return x; o.m = function(s, x) return x;;";
    check(
        1500,
        expression.prop_map(move |expression| format!("{setup} if({expression}) a = 0;")),
        ninkasi(),
    );
}

/// An expression over two variables, with effects in it.
#[derive(Clone, Debug)]
enum Sum {
    Variable(usize),
    Increment(usize),
    Assign(usize, Box<Sum>),
    Minus(Box<Sum>, Box<Sum>),
    Call(Box<Sum>, Box<Sum>),
}

impl Sum {
    fn source(&self, names: [&str; 2]) -> String {
        match self {
            Self::Variable(index) => names[*index].to_owned(),
            Self::Increment(index) => format!("++{}", names[*index]),
            Self::Assign(index, value) => format!("({} = {})", names[*index], value.source(names)),
            Self::Minus(left, right) => {
                format!("({} - {})", left.source(names), right.source(names))
            }
            Self::Call(first, second) => {
                format!("mix({}, {})", first.source(names), second.source(names))
            }
        }
    }

    fn value(&self, variables: &mut [i32; 2]) -> i32 {
        let (index, value) = match self {
            Self::Variable(index) => return variables[*index],
            Self::Minus(left, right) => return left.value(variables) - right.value(variables),
            Self::Increment(index) => (*index, variables[*index] + 1),
            Self::Assign(index, value) => (*index, value.value(variables)),
            Self::Call(first, second) => (0, first.value(variables) * 3 + second.value(variables)),
        };
        variables[index] = value;
        value
    }
}

#[test]
fn effects_happen_from_left_to_right() {
    let leaves =
        prop_oneof![(0..2usize).prop_map(Sum::Variable), (0..2usize).prop_map(Sum::Increment)];
    let sums = leaves.prop_recursive(4, 16, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            (0..2usize, inner.clone()).prop_map(|(index, value)| Sum::Assign(index, value)),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| Sum::Minus(left, right)),
            (inner.clone(), inner).prop_map(|(first, second)| Sum::Call(first, second)),
        ]
    });
    let test = |(sum, other): (Sum, &str)| {
        let source = format!(
            "var g = 5; var o = newobject; o.f = 9; function mix(a, b) return g = a * 3 + b;
             function main(own) {{ var sum = {}; print(sum, \" \", g, \" \", {other}); }} main(9);",
            sum.source(["g", other])
        );
        let mut variables = [5, 9];
        let value = sum.value(&mut variables);
        prop_assert_eq!(printed(&source), format!("{value} {} {}", variables[0], variables[1]));
        Ok(())
    };
    seeded(1000).run(&(sums, select(vec!["own", "o.f"])), test).unwrap();
}
