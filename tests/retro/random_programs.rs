//! Seeded random programs, compared with Mesa. `RASTERLAB_SEEDS=0..20000` runs others than the
//! everyday ones.

use std::ops::Range;

use crate::generator::Program;
use crate::oracle::Oracle;
use crate::support::c_programs::Side;

fn check(oracle: &mut Oracle, program: &Program) -> Result<(), String> {
    let batched = oracle.compare(&program.script(""), &program.spelled_out(), program.leeway)?;
    if program.draws_pixels {
        // A flush after each step leaves nothing to merge.
        let unbatched = oracle.play(Side::Layer, &program.script("Flush"))?;
        if unbatched.picture != batched.picture {
            return Err("batching changes the picture".into());
        }
    }
    Ok(())
}

/// Drops steps for as long as `failure` still finds one without them.
fn shrink(
    mut program: Program,
    mut failure: impl FnMut(&Program) -> Option<String>,
) -> (Program, String) {
    let mut last = failure(&program).unwrap_or_default();
    let mut step = program.steps.len();
    while step > 0 {
        step -= 1;
        let mut smaller = program.clone();
        smaller.steps.remove(step);
        if let Some(difference) = failure(&smaller) {
            (program, last) = (smaller, difference);
        }
    }
    (program, last)
}

fn check_all(seeds: impl Iterator<Item = u64>) {
    let (mut oracle, mut failed) = (Oracle::start(), Vec::new());
    for seed in seeds {
        let program = Program::random(seed);
        // Where Mesa's two drivers disagree with each other, agreeing with one is enough.
        if check(&mut oracle, &program).is_err()
            && check(&mut Oracle::second_opinion(), &program).is_err()
        {
            let (small, difference) = shrink(program, |smaller| check(&mut oracle, smaller).err());
            println!("seed {seed}: {difference}\nin:\n{}\n", small.script(""));
            failed.push(seed);
        }
    }
    assert_eq!(failed, [0; 0], "these seeds differ");
}

fn seeds() -> Range<u64> {
    let asked = std::env::var("RASTERLAB_SEEDS").unwrap_or("0..300".into());
    let (first, end) = asked.split_once("..").expect("write RASTERLAB_SEEDS as FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn those_of_even_seeds_agree_with_mesa_and_do_not_depend_on_batching() {
    check_all(seeds().filter(|seed| seed % 2 == 0));
}

#[test]
fn those_of_odd_seeds_agree_with_mesa_and_do_not_depend_on_batching() {
    check_all(seeds().filter(|seed| seed % 2 == 1));
}

#[test]
fn a_failure_shrinks_to_the_steps_that_cause_it() {
    let program = Program::random(1);
    let needed = [program.steps[1].clone(), program.steps[4].clone()];
    let has_both =
        |own: &Program| needed.iter().all(|step| own.steps.contains(step)).then(String::new);
    assert_eq!(shrink(program, has_both).0.steps, needed);
}
