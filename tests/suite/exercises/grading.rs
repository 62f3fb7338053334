//! `exercises grade`: a class's folders in, and reports out.

use std::io::Write;

use zip::write::SimpleFileOptions;

use super::{COLOR, RIGHT_COLOR};
use crate::support::assert_mentions;
use crate::support::cli::Folder;

const ONLY: &str = "--only uniform-color --only lambert";
const LAMBERT: &str = "03-indexed-mesh/lambert.glsl";
const UNCLAMPED: &str = "float lambert(vec3 n, vec3 l) { return dot(n, l); }";

/// Makes an exercise folder `name` in `class`, with these answers.
fn hand_in(class: &Folder, name: &str, answers: &[(&str, &str)]) {
    class.output(&format!("rasterlab exercises init './{name}' uniform-color lambert"));
    answers.iter().for_each(|(file, text)| class.write(&format!("{name}/{file}"), text));
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn rows(class: &Folder, arguments: &str) -> Vec<String> {
    class.output(&format!("rasterlab exercises grade {ONLY} --csv points.csv {arguments}"));
    class.read("points.csv").lines().skip(1).map(String::from).collect()
}

#[test]
fn every_report_has_the_points_and_keeps_a_name_as_text() {
    let class = Folder::new();
    hand_in(
        &class,
        "=1+1",
        &[(COLOR, "vec3 plain_color() { return 1.0 * u_color; }"), (LAMBERT, UNCLAMPED)],
    );
    hand_in(&class, "<b>", &[(COLOR, "<script>"), (LAMBERT, UNCLAMPED)]);
    hand_in(&class, "größe, \"a\"", &[]);
    class.output("cd grö* && rasterlab exercises solve lambert");
    let state = "find . -mindepth 2 -type f -exec cksum {} + | sort";
    let before = class.output(state);

    let table = class.output(&format!(
        "rasterlab exercises grade =1+1 '<b>' grö*/ {ONLY} --csv a.csv --junit a.xml --html a.html"
    ));
    let cells = Vec::from_iter(table.lines().nth(1).unwrap().split_whitespace());
    assert_eq!(cells, ["=1+1", "1", "1", "0", "1", "/", "2"]);
    assert_mentions(table.lines().last().unwrap(), &["used solve: 1", "own text: 1"]);
    assert_eq!(
        class.read("a.csv"),
        "\u{FEFF}folder,uniform-color,lambert,total\r\n'=1+1,1,0,1\r\n<b>,0,0,0\r\n\"größe, \"\"a\"\"\",0,1,1\r\n"
    );
    let (xml, html) = (class.read("a.xml"), class.read("a.html"));
    assert_mentions(&xml, &[r#"<testsuite name="&lt;b&gt;" tests="2" failures="1" errors="1">"#]);
    assert_mentions(
        &html,
        &["2 ×</span> Faces that are turned away", "&lt;script&gt;", "used solve"],
    );
    assert!(html.find("<code>lambert") < html.find("<code>uniform-color"), "the hardest is first");
    assert!(![xml, html].iter().any(|text| text.contains("<b>") || text.contains("<script>")));
    assert_eq!(class.output(state), before, "grading writes into no folder");
}

#[test]
fn gradescope_gets_one_folder_within_its_memory() {
    let class = Folder::new();
    hand_in(&class, "submission/exercises", &[(COLOR, RIGHT_COLOR), (LAMBERT, UNCLAMPED)]);
    class.output(&format!("rasterlab exercises grade submission {ONLY} --jobs 1 --memory 600M --gradescope results.json"));
    let tests = &class.json("cat results.json")["tests"];
    let expected = serde_json::json!(
        { "name": "uniform-color", "score": 1.0, "max_score": 1.0, "status": "passed", "output": "" }
    );
    assert_eq!(tests[0], expected);
    assert_eq!((&tests[1]["score"], &tests[1]["status"]), (&0.0.into(), &"failed".into()));
    assert_mentions(tests[1]["output"].as_str().unwrap(), &["negative light", "Expected: 0"]);
}

#[test]
fn answers_are_found_however_they_are_handed_in() {
    let (class, right) = (Folder::new(), RIGHT_COLOR.as_bytes());
    hand_in(&class, "nested/homework", &[(COLOR, RIGHT_COLOR)]);
    let packed =
        zip(&[(&format!("work/{COLOR}"), right), (&format!("__MACOSX/work/{COLOR}"), b"\0")]);
    class.write("packed.ZIP", &packed);
    class.write("windows.zip", zip(&[(&COLOR.replace('/', "\\"), right)]));
    class.write("twice.zip", zip(&[("inner.zip", &packed)]));
    class.output("mkdir moodle loose");
    class.write("moodle/upload.zip", &packed);
    class.write("loose/uniform-color.glsl", right);
    let names = ["nested", "packed", "windows", "twice", "moodle", "loose"];
    let found = rows(&class, "nested packed.ZIP windows.zip twice.zip moodle loose");
    assert_eq!(found, names.map(|name| format!("{name},1,0,1")));
}

#[test]
fn a_submission_that_cannot_be_used_gets_a_cause_and_stops_nothing() {
    let class = Folder::new();
    hand_in(&class, "good", &[(COLOR, RIGHT_COLOR)]);
    for name in ["two/first", "two/second", "later"] {
        hand_in(&class, name, &[(COLOR, RIGHT_COLOR)]);
    }
    class.write("later/rasterlab-exercises.toml", "format = 2");
    class.write("broken.zip", "PK, but no archive");
    class.write("escape.zip", zip(&[("../../../../../../../../escaped.glsl", b"x")]));
    let (megabyte, names) =
        (vec![b' '; 1 << 20], Vec::from_iter((0..70).map(|own| own.to_string())));
    class
        .write("bomb.zip", zip(&Vec::from_iter(names.iter().map(|name| (&**name, &megabyte[..])))));
    class.output("mkdir empty link; ln -s ../good link/theirs; mkfifo pipe");

    let outcome = class.run(&format!("rasterlab exercises grade {ONLY} *"));
    assert_eq!(outcome.status, 0, "{outcome:?}");
    for (name, cause) in [
        ("two", "2 exercise folders"),
        ("later", "format 2"),
        ("broken", "ZIP archive"),
        ("escape", "no answer"),
        ("bomb", "64 MiB"),
        ("empty", "no answer"),
        ("link", "no answer"),
        ("pipe", "ordinary file"),
    ] {
        let row = outcome.stdout.lines().find(|row| row.starts_with(name)).unwrap();
        assert_mentions(row, &["0 / 2", "not graded", cause]);
    }
    assert_mentions(
        outcome.stdout.lines().find(|row| row.starts_with("good")).unwrap(),
        &["1 / 2"],
    );
}

#[test]
fn no_folder_affects_another_and_nothing_that_a_folder_claims_counts() {
    let class = Folder::new();
    let levels = (1..40).map(|own| format!("#define M{own} M{0} M{0}\n", own - 1));
    let endless_macro = format!(
        "#define M0 +1.0\n{}vec3 plain_color() {{ return vec3(M39); }}",
        String::from_iter(levels)
    );
    hand_in(&class, "a", &[(COLOR, RIGHT_COLOR)]);
    hand_in(&class, "b", &[(COLOR, &endless_macro)]);
    hand_in(&class, "c", &[(COLOR, RIGHT_COLOR)]);
    hand_in(&class, "d", &[(COLOR, "#include \"../../a/01-triangle/uniform-color.glsl\"")]);
    class.write("d/progress.toml", "[exercises.lambert]\ndone = true");
    assert_eq!(rows(&class, "--memory 600M a b c d"), ["a,1,0,1", "b,0,0,0", "c,1,0,1", "d,0,0,0"]);
}

#[test]
fn a_fault_of_the_call_or_the_machine_gives_no_grades() {
    let class = Folder::new();
    hand_in(&class, "a", &[(COLOR, RIGHT_COLOR)]);
    for (setting, arguments, status, part) in [
        ("", "a nobody", 1, "nobody"),
        ("", "a a --gradescope a.json", 2, "one folder"),
        ("", "a --only fgo", 2, "`fog`"),
        ("", "a --memory 1k", 2, "600M"),
        ("", "a --csv missing/a.csv", 1, "missing/a.csv"),
        ("MESA_GL_VERSION_OVERRIDE=2.1", "a", 1, "cannot check"),
    ] {
        let outcome = class.run(&format!("{setting} rasterlab exercises grade {arguments}"));
        assert_eq!((outcome.status, &*outcome.stdout), (status, ""), "{arguments}");
        assert_mentions(&outcome.stderr, &[part]);
    }
}
