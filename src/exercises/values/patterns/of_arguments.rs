//! Repairs that change what a function is given.

use super::Repair;
use crate::exercises::values::interface::{Input, Interface};

pub(super) fn repairs(interface: &Interface) -> Vec<Repair> {
    let mut repairs = Vec::new();
    for (index, first) in interface.inputs.iter().enumerate() {
        for second in interface.inputs[index + 1..].iter().filter(|second| second.of == first.of) {
            let pairs = first.columns.clone().zip(second.columns.clone());
            repairs.push(Repair::new(
                format!("`{}` and `{}` are swapped: your function would be right if they changed places.", first.name, second.name),
                move |row| pairs.clone().for_each(|(a, b)| row.swap(a, b)),
            ));
        }
    }
    let floats = || interface.inputs.iter().filter(|input| input.of.is_float);
    let scalars = Vec::from_iter(floats().filter(|input| input.of.size == 1));
    let vectors = Vec::from_iter(floats().filter(|input| input.of.size > 1 && !input.of.is_matrix));
    for group in singly_and_together(&scalars) {
        let (names, verb) = (names_of(&group), if group.len() == 1 { "is" } else { "are" });
        repairs.push(of_each(
            &group,
            format!("Your function would be right if {names} came in degrees. Angles here are in radians already, as `sin` and `cos` take them."),
            |value| value[0] = value[0].to_degrees(),
        ));
        repairs.push(of_each(
            &group,
            format!("{names} {verb} taken 180 / π times too large, as if converted to degrees. `sin`, `cos` and `tan` take radians."),
            |value| value[0] = value[0].to_radians(),
        ));
    }
    for group in singly_and_together(&vectors) {
        let says = format!(
            "Your function is right only for unit vectors. Normalize {} first.",
            names_of(&group)
        );
        // The w of a `vec4` is no part of its direction.
        repairs.push(of_each(&group, says, |value| {
            let end = value.len().min(3);
            super::of_results::normalize(&mut value[..end]);
        }));
    }
    for input in floats() {
        let (name, size) = (&input.name, input.of.size);
        let says =
            format!("`{name}` has the wrong sign: your function would be right for `-{name}`.");
        repairs
            .push(of_each(&[input], says, |value| value.iter_mut().for_each(|own| *own = -*own)));
        if input.of.is_matrix {
            let says = format!(
                "`{name}` acts transposed. `m * v` takes a vector as a column, and `v * m` as a row; `m[0]` is a column."
            );
            repairs.push(of_each(&[input], says, move |value| {
                super::of_results::transpose(value, size)
            }));
        }
    }
    for input in interface.inputs.iter().filter(|input| input.of.name == "bool") {
        let says = format!("The two cases of `{}` are swapped.", input.name);
        repairs.push(of_each(&[input], says, |value| value[0] = 1.0 - value[0]));
    }
    repairs
}

fn singly_and_together<'a>(inputs: &[&'a Input]) -> Vec<Vec<&'a Input>> {
    let together = (inputs.len() > 1).then(|| inputs.to_vec());
    inputs.iter().map(|&input| vec![input]).chain(together).collect()
}

fn names_of(inputs: &[&Input]) -> String {
    Vec::from_iter(inputs.iter().map(|input| format!("`{}`", input.name))).join(" and ")
}

fn of_each(inputs: &[&Input], says: String, change: impl Fn(&mut [f32]) + 'static) -> Repair {
    let places = Vec::from_iter(inputs.iter().map(|input| input.columns.clone()));
    Repair::new(says, move |row| places.iter().for_each(|place| change(&mut row[place.clone()])))
}
