//! What a student and a teacher type.

use super::{COLOR, RIGHT_COLOR, check, done, list};
use crate::support::assert_mentions;
use crate::support::cli::Folder;

#[test]
fn a_new_folder_has_a_file_for_each_exercise_and_all_pass_once_solved() {
    let folder = Folder::of_exercises();
    let all = list(&folder);
    assert!(all.len() >= 30);
    assert_eq!((&all[0]["id"], &all[0]["lab"]), (&"uniform-color".into(), &"01-triangle".into()));
    let fresh = folder.run("rasterlab exercises check");
    assert_eq!(
        (fresh.status, fresh.stdout),
        (1, format!("0 of {0} passed, {0} not started.\n", all.len()))
    );

    for exercise in &all {
        assert_mentions(
            &folder.read(exercise["file"].as_str().unwrap()),
            &[exercise["title"].as_str().unwrap()],
        );
        folder.output(&format!("rasterlab exercises solve {}", exercise["id"]));
    }
    assert_eq!(done(&folder), [""; 0]);
    let results = folder.json("rasterlab exercises check --json");
    assert!(results.as_array().unwrap().iter().all(|result| result["status"] == "passed"));
    assert_eq!(done(&folder).len(), all.len());
}

#[test]
fn a_failure_names_the_mistake_and_saves_a_picture_which_a_pass_takes_away() {
    let folder = Folder::of_exercises();
    assert_eq!(check(&folder, "uniform-color")["status"], "not-started");
    folder.write(COLOR, RIGHT_COLOR.replace("u_color", "u_color * 255.0"));
    let outcome = folder.run("rasterlab exercises check uniform-color");
    assert_eq!(outcome.status, 1);
    assert_mentions(&outcome.stdout, &["failed", "not to 255", "results/uniform-color.png"]);

    // The middle of each of the three panels, in the view whose color is 0.1, 0.6, 0.9 or 1, 0.76, 0.25.
    let picture = folder.image("results/uniform-color.png");
    let [yours, expected, difference] = [170, 500, 830].map(|x| picture.get_pixel(x, 154).0);
    assert_eq!(yours, [255; 3]);
    assert!(expected[1] > 150 && expected != yours, "{expected:?}");
    assert_eq!((difference[0], difference[2]), (255, 50));

    folder.write(COLOR, RIGHT_COLOR);
    let passed = folder.output("cd 21-fog && rasterlab exercises check Uniform_Color");
    assert_mentions(&passed, &["uniform-color: passed", "Next: vertex-colors"]);
    assert_eq!(done(&folder), ["uniform-color"]);
    assert!(!folder.path("results/uniform-color.png").exists());

    folder.write(COLOR, "vec3 plain_color() { return u_color.bgr; }");
    let result = check(&folder, COLOR);
    assert_eq!(result["status"], "wrong-picture");
    assert_eq!(result["diagnosis"], "In your result, x and z are swapped.");
    assert_eq!(done(&folder), [""; 0]);
}

#[test]
fn a_mistake_in_one_task_does_not_fail_another_of_the_same_shader() {
    let folder = Folder::of_exercises();
    folder.write("01-triangle/vertex-colors.glsl", "} nonsense {");
    folder.write("01-triangle/triangle.frag", "nor does a file with the name of the lab's");
    folder.write(COLOR, RIGHT_COLOR);
    assert_eq!(check(&folder, "vertex-colors")["status"], "error");
    assert_eq!(check(&folder, "uniform-color")["status"], "passed");
}

#[test]
fn each_hint_gives_one_more_until_there_are_none() {
    let folder = Folder::of_exercises();
    let hints = [(); 4].map(|()| folder.output("rasterlab exercises hint rotation"));
    assert_eq!(hints.each_ref().map(|text| text.matches("Hint ").count()), [1, 2, 3, 3]);
    assert_eq!(hints.each_ref().map(|text| text.contains("no more")), [false, false, false, true]);
}

#[test]
fn a_wrong_call_says_what_was_meant() {
    let (folder, empty) = (Folder::of_exercises(), Folder::new());
    for (place, line, status, parts) in [
        (&folder, "check fog-linaer", 2, &["no exercise `fog-linaer`", "`fog-linear`"][..]),
        (&folder, "watch", 1, &["no display", "check"]),
        (&folder, "list --dir 21-fog", 1, &["21-fog is not", "exercises init"]),
        (&empty, "list", 1, &["exercises init"]),
        (&folder, "init README.md", 1, &["README.md"]),
    ] {
        let outcome = place.run(&format!("rasterlab exercises {line}"));
        assert_eq!((outcome.status, &*outcome.stdout), (status, ""), "{line}");
        assert_mentions(&outcome.stderr, parts);
    }
}

#[test]
fn a_machine_that_cannot_draw_fails_no_student() {
    let folder = Folder::of_exercises();
    folder.write(COLOR, RIGHT_COLOR);
    check(&folder, "uniform-color");
    let outcome =
        folder.run("MESA_GL_VERSION_OVERRIDE=2.1 rasterlab exercises check uniform-color");
    assert_eq!((outcome.status, &*outcome.stdout), (1, ""));
    assert_mentions(&outcome.stderr, &["cannot check"]);
    assert_eq!(done(&folder), ["uniform-color"]);
}

#[test]
fn a_selector_is_an_exercise_a_lab_or_a_chapter() {
    let folder = Folder::of_exercises();
    let labs = |selectors: &str| {
        let listed = folder.json(&format!("rasterlab exercises list --json {selectors}"));
        Vec::from_iter(
            listed
                .as_array()
                .unwrap()
                .iter()
                .map(|own| own["lab"].as_str().unwrap()[..2].to_owned()),
        )
    };
    for same in ["fog", "21", "21-fog/", "--only Fog", "fog fog-mix"] {
        assert_eq!(labs(same), ["21"; 6], "{same}");
    }
    assert_eq!(labs("fog-mix --only rotation"), ["01", "21"]);
    let mut chapter = labs("rays");
    assert_eq!(labs("chapter-8"), chapter);
    chapter.dedup();
    assert_eq!(chapter, ["48", "49", "50"]);
    assert_eq!(
        folder.run("rasterlab exercises check fog").stdout,
        "0 of 6 passed, 6 not started.\n"
    );
}

#[test]
fn a_folder_has_what_init_selected_and_can_grow() {
    let folder = Folder::new();
    let count_after = |selectors: &str| {
        folder.output(&format!("rasterlab exercises init . {selectors}"));
        list(&folder).len()
    };
    assert_eq!([count_after("fog"), count_after("rotation")], [6, 7]);
    assert!(!folder.path(COLOR).exists());
    let outside = folder.run("rasterlab exercises check lambert");
    assert_eq!(outside.status, 2);
    assert_mentions(&outside.stderr, &["not among", "init DIR lambert"]);
    let all = list(&Folder::of_exercises()).len();
    assert_eq!([count_after(""), count_after("fog")], [all, all]);
}
