//! Holds every exercise to its promises. `RASTERLAB_EXERCISE=ID` narrows it to one.

use super::judge::Judge;
use super::{Exercise, Status, all};
use crate::gl::shader::SourceFolder;

/// What `exercise` fails to do.
fn faults_of(exercise: &Exercise) -> Vec<String> {
    let gl = crate::platform::headless().unwrap();
    let mut judge = Judge::new(&gl, exercise);
    let mut answers = vec![
        ("the starter".into(), exercise.starter(), Status::NotStarted, None),
        (
            "the starter, touched".into(),
            exercise.starter().replacen('\n', "!\n", 1),
            Status::WrongPicture,
            None,
        ),
        ("the solution".into(), exercise.solution(), Status::Passed, None),
        (
            "the other right answer".into(),
            exercise.edited(&exercise.also_right),
            Status::Passed,
            None,
        ),
    ];
    assert_ne!(answers[2].1, answers[3].1, "{}", exercise.id);
    answers.extend((1..).zip(&exercise.mistakes).map(|(number, mistake)| {
        let says = Some(mistake.says.trim().replace('\n', " "));
        (format!("mistake {number}"), exercise.edited(&mistake.edit), Status::WrongPicture, says)
    }));

    let mut faults = Vec::new();
    for (name, text, status, diagnosis) in answers {
        let verdict = judge.judge(&SourceFolder::holding(&exercise.path(), &text), || ()).unwrap();
        if (verdict.status, &verdict.diagnosis) != (status, &diagnosis) {
            let found =
                format!("{:?}. {} {:?}", verdict.status, verdict.message, verdict.diagnosis);
            faults.push(format!("{}, {name}: {found}", exercise.id));
        }
    }
    faults
}

/// Half of them, so that two threads share the work.
fn assert_faultless(half: usize) {
    let only = std::env::var("RASTERLAB_EXERCISE").ok().map(|id| &super::find(&id).unwrap().id);
    let own = all().iter().skip(half).step_by(2).filter(|own| only.is_none_or(|id| *id == own.id));
    let faults = Vec::from_iter(own.flat_map(faults_of));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn each_odd_one_passes_right_answers_and_names_each_mistake() {
    assert_faultless(0);
}

#[test]
fn each_even_one_passes_right_answers_and_names_each_mistake() {
    assert_faultless(1);
}

#[test]
fn each_has_an_id_of_its_own_and_hints_views_and_mistakes() {
    assert!(all().len() >= 100);
    for lab in crate::labs::ALL {
        assert!(all().iter().any(|own| own.lab().number() == lab.number()), "{}", lab.name());
    }
    for exercise in all() {
        assert!(std::ptr::eq(super::find(&exercise.id).unwrap(), exercise), "{}", exercise.id);
        assert!(exercise.hints.len() >= 2 && exercise.views.len() >= 2, "{}", exercise.id);
        assert!(!exercise.mistakes.is_empty(), "{}", exercise.id);
    }
}

/// `watch` draws whatever is called compiled, in the process that holds the window.
#[test]
fn no_shader_is_called_compiled_before_the_driver_has_seen_it() {
    let gl = crate::platform::headless().unwrap();
    let mut too_early = Vec::new();
    for exercise in all().iter().filter(|own| own.path().ends_with(".glsl")) {
        let broken = SourceFolder::holding(&exercise.path(), &(exercise.solution() + "+"));
        let verdict = Judge::new(&gl, exercise).judge(&broken, || too_early.push(&exercise.id));
        assert_eq!(verdict.unwrap().status, Status::Error, "{}", exercise.id);
    }
    assert!(too_early.is_empty(), "`Lab::new` must compile the shaders of {too_early:?}");
}
