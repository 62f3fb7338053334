//! A teacher's own assignment, from `validate` over the student's copy to `grade`.

use super::text;
use crate::support::assert_mentions;
use crate::support::cli::Folder;

const DEFINITION: &str = include_str!("../../../examples/assignment/assignment.toml");
const SOLUTION: &str = include_str!("../../../examples/assignment/easing.glsl");
const ANSWER: &str = "student/08-driving/ease-in-out.glsl";

/// With the example in `homework`.
fn teachers_folder() -> Folder {
    let folder = Folder::new();
    folder.output("mkdir homework");
    folder.write("homework/assignment.toml", DEFINITION);
    folder.write("homework/easing.glsl", SOLUTION);
    folder
}

#[test]
fn a_student_checks_without_the_solution_and_the_teacher_grades_with_it() {
    let folder = teachers_folder();
    assert_mentions(
        &folder.output("rasterlab exercises validate homework"),
        &["Points: 11.5", "is valid"],
    );
    folder.output("rasterlab exercises init student --assignment homework; mv homework away");
    assert_eq!(
        folder
            .run("grep -r -e 'share [*=]' -e 'clamp(t' -e 't [*] t' student/assignment student/08*")
            .stdout,
        ""
    );
    assert_eq!(
        folder.json("rasterlab exercises list --json --dir student").as_array().unwrap().len(),
        7
    );
    assert_mentions(
        &folder.run("rasterlab exercises solve ease-in-out --dir student").stderr,
        &["without the solution"],
    );

    let check = |body: &str| {
        folder.write(ANSWER, format!("float eased(float t) {{ {body} }}"));
        let printed =
            folder.run("rasterlab exercises check ease-in-out --json --dir student").stdout;
        serde_json::from_str::<serde_json::Value>(&printed).unwrap()[0].take()
    };
    let unclamped = check("return t * t * (3.0 - 2.0 * t);");
    assert_mentions(text(&unclamped, "diagnosis"), &["turns back"]);
    assert_mentions(text(&unclamped, "counterexample"), &["t = "]);
    assert_mentions(text(&check("return smoothstep(0.0, 1.0, t);"), "message"), &["not allowed"]);
    assert_eq!(
        check("t = clamp(t, 0.0, 1.0); return mix(t * t, 2.0 * t - t * t, t);")["status"],
        "passed"
    );

    let forgotten = folder.run("rasterlab exercises grade student --only fog");
    assert_mentions(&forgotten.stderr, &["--assignment"]);

    // What the student's copy says does not count.
    folder.output("rasterlab exercises solve fog-exp2 --dir student; rm -r student/assignment");
    folder.output("rasterlab exercises grade student --assignment away --csv a.csv");
    assert_eq!(
        folder.read("a.csv"),
        "folder,ease-in-out,fog-mix,fog-linear,fog-exp,fog-exp2,eye-space,fog-distance,total\r\nstudent,4,0,0,0,2.5,0,0,6.5\r\n"
    );
}

#[test]
fn validate_names_each_fault_with_its_file_or_exercise() {
    let folder = teachers_folder();
    for (old, new, parts) in [
        ("title = \"H", "title = H", &["assignment.toml:1:"][..]),
        ("title = \"H", "format = 2\ntitle = \"H", &["format 2", "newer"]),
        ("fog = 1", "fgo = 1", &["assignment.toml", "did you mean `fog`"]),
        ("points = 4", "points = -4", &["`ease-in-out`", "from 0"]),
        ("id = \"ease-in-out\"", "id = \"../ease\"", &["small letters"]),
        ("\"driving\"", "\"drivng\"", &["driving"]),
        ("\"eased\"", "\"ease\"", &["easing.glsl", "no function `ease`"]),
        ("\"easing.glsl\"", "\"../easing.glsl\"", &["inside the assignment"]),
        ("[[\"clamp(", "[[\"clump(", &["has no `clump"]),
        ("starter =", "views = [\"a=b\"]\nstarter =", &["cannot have `a=b`"]),
        ("t = any_float(-0.5, 1.5);", "u = 1.0;", &["does not assign the parameter `t`"]),
        ("any_float(-0.5, 1.5)", "any_flot(-0.5, 1.5)", &["`ease-in-out`", "any_flot"]),
        ("any_float(-0.5, 1.5)", "any_float(0.0, 1.0)", &["mistake 1 passes"]),
        ("3.0 * t * t -", "4.0 * t * t -", &["`also_right` fails"]),
        ("", "", &["this mutant passes: max(share, 0.0) → share"]),
    ] {
        // The added `max` does nothing, so a mutant without it passes.
        folder.write(
            "homework/easing.glsl",
            SOLUTION.replace("return share", "return max(share, 0.0)"),
        );
        assert!(DEFINITION.contains(old), "{old}");
        folder.write("homework/assignment.toml", DEFINITION.replacen(old, new, 1));
        let outcome = folder.run("rasterlab exercises validate homework");
        assert_eq!(outcome.status, 1, "{new}: {outcome:?}");
        assert_mentions(&(outcome.stdout + &outcome.stderr), parts);
    }
}

#[test]
fn a_solution_that_needs_another_is_found_before_it_is_handed_out() {
    let folder = teachers_folder();
    let second = r#"
        [[exercise]]
        id = "ease-twice"
        title = "Even more gently"
        lab = 8
        replaces = { function = "twice", of = "easing.glsl" }
        task = "Ease `t` two times."
        starter = "return 0.0;"
        values = { inputs = "t = any_float(0.0, 1.0);" }"#;
    folder.write("homework/assignment.toml", [DEFINITION, second].concat());
    folder.write(
        "homework/easing.glsl",
        [SOLUTION, "float twice(float t) { return eased(eased(t)); }"].concat(),
    );
    let outcome = folder.run("rasterlab exercises validate homework");
    assert_eq!(outcome.status, 1);
    assert_mentions(&outcome.stdout, &["ease-twice: the solution fails in the student's copy"]);
}

#[test]
fn init_never_writes_over_the_teachers_own_files() {
    let folder = teachers_folder();
    let outcome =
        folder.run("mv homework assignment; rasterlab exercises init . --assignment assignment");
    assert_eq!((outcome.status, &*folder.read("assignment/easing.glsl")), (1, SOLUTION));
}
