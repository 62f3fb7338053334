//! Holds every exercise to its promises. `RASTERLAB_EXERCISE=ID` narrows it to one.

use super::judge::Judge;
use super::mutation::{MutationReport, Sample};
use super::validation::faults_of;
use super::{Catalog, Purpose, Status, all};
use crate::platform::headless;

fn chosen() -> Catalog {
    Catalog::course().select(&Vec::from_iter(std::env::var("RASTERLAB_EXERCISE"))).unwrap()
}

#[test]
fn each_passes_right_answers_and_names_each_mistake() {
    let gl = headless().unwrap();
    let faults = Vec::from_iter(chosen().iter().flat_map(|own| faults_of(&gl, own).unwrap()));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn no_mutant_of_a_seeded_sample_passes_without_a_reason() {
    let (gl, mut report, exercises) = (headless().unwrap(), MutationReport::default(), chosen());
    for exercise in exercises.iter() {
        report.add(&gl, exercise, Sample::Some { count: 3, seed: 1 }).unwrap();
    }
    assert!(report.faults.is_empty(), "\n{}", report.faults.join("\n"));
    assert!(report.caught >= exercises.len(), "only {} were caught", report.caught);
}

#[test]
fn each_has_an_id_of_its_own_and_hints_views_and_mistakes() {
    assert!(all().len() >= 100);
    assert_eq!(Catalog::course().len(), all().len());
    assert_eq!(Catalog::course().by_lab().count(), crate::labs::ALL.len());
    for exercise in all() {
        assert!(exercise.hints.len() >= 2 && exercise.views.len() >= 2, "{}", exercise.id);
        assert!(!exercise.mistakes.is_empty(), "{}", exercise.id);
        let other = exercise.edited(exercise.also_right.as_ref().unwrap()).unwrap();
        assert_ne!(other, exercise.kind().code(None), "{}", exercise.id);
    }
}

/// Judged by its values, an exercise draws its views only to show a failure.
#[test]
fn the_starter_of_each_function_gets_a_picture() {
    let gl = headless().unwrap();
    for exercise in chosen().iter().filter(|own| own.values.is_some()) {
        let starter = exercise.folder_with(&exercise.starter());
        let mut judge = Judge::new(&gl, exercise).unwrap();
        let mut verdict = judge.judge(&starter, Purpose::Terminal, || ()).unwrap();
        judge.illustrate(&mut verdict, &starter).unwrap();
        assert!(!verdict.picture.is_empty(), "{}", exercise.id);
    }
}

/// `watch` draws whatever is called compiled, in the process that holds the window.
#[test]
fn no_shader_is_called_compiled_before_the_driver_has_seen_it() {
    let gl = headless().unwrap();
    let mut too_early = Vec::new();
    for exercise in chosen().iter().filter(|own| own.is_glsl()) {
        let broken = exercise.folder_with(&(exercise.solution().unwrap() + "+"));
        let mut judge = Judge::new(&gl, exercise).unwrap();
        let verdict = judge.judge(&broken, Purpose::Window, || too_early.push(&exercise.id));
        assert_eq!(verdict.unwrap().status, Status::Error, "{}", exercise.id);
    }
    assert!(too_early.is_empty(), "`Lab::new` must compile the shaders of {too_early:?}");
}
