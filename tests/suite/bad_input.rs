//! Wrong calls and broken machines: a message that names the cause, a status, and no file.

use crate::support::assert_mentions;
use crate::support::cli::Folder;

#[track_caller]
fn assert_refused(folder: &Folder, line: &str, status: i32, mentions: &[&str]) {
    let before = folder.files();
    let outcome = folder.run(line);
    assert_eq!((outcome.status, &*outcome.stdout), (status, ""), "{line}: {}", outcome.stderr);
    assert_mentions(&outcome.stderr, mentions);
    assert_eq!(folder.files(), before, "{line} wrote something");
}

#[test]
fn a_wrong_call_names_what_is_wrong() {
    let folder = Folder::new();
    let cases: &[(&str, &[&str])] = &[
        ("fgo", &["`fgo`", "21-fog"]),
        ("stencil", &["17-stencil-reflection"]),
        ("99", &["`99`", "did you mean"]),
        ("3-fog", &["21-fog"]),
        ("''", &["no lab"]),
        ("fog --set densty=1", &["`densty`", "`density`"]),
        ("fog --set density", &["--set", "NAME=VALUE"]),
        ("fog --set mode=thick", &["`mode`", "`thick`", "linear, exp, exp2"]),
        ("fog --set density=NaN", &["`density`", "0 to 2"]),
        ("fog --set density=inf", &["`density`"]),
        ("fog --set density=-0.1", &["`density`"]),
        ("fog --set density=0,5", &["`density`"]),
        ("fog --set color=1,NaN,0", &["`color`"]),
        ("fog --set cull=maybe", &["`cull`", "true or false"]),
        ("33 --set samples=2.5", &["`samples`", "whole number"]),
        ("33 --set samples=65", &["`samples`", "1 to 64"]),
        ("fog --size 0x100", &["size", "0x100"]),
        ("fog --size -5x100", &["--size"]),
        ("fog --size big", &["--size"]),
        ("fog --size 100000x2", &["size", "driver's limit"]),
        ("fog --size 16000x16000", &["size", "8192x4320"]),
        ("fog --time NaN", &["time"]),
        ("fog --time -1", &["time"]),
        ("fog --camera 0,0,NaN", &["--camera", "distance"]),
        ("fog --camera 1,2", &["--camera"]),
        ("32 --size 10x10 --click 10,0", &["click", "10x10"]),
        ("32 --click -1,0", &["--click"]),
    ];
    for (args, mentions) in cases {
        assert_refused(&folder, &format!("rasterlab render -o out.png {args}"), 2, mentions);
        assert_refused(&folder, &format!("rasterlab run {args}"), 2, mentions);
    }
    assert_refused(&folder, "rasterlab render fog -o out.jpg", 2, &["out.jpg", ".png"]);
}

#[test]
fn a_bad_picture_is_named_and_the_old_output_is_kept() {
    let folder = Folder::new();
    folder.output("rasterlab render 1 --size 64x64 -o out.png && head -c 200 out.png > cut.png");
    let old = folder.image("out.png");
    image::GrayImage::new(20_000, 1).save(folder.path("wide.png")).unwrap();
    for (file, cause) in
        [("missing.png", "no such file"), ("cut.png", "cut off"), ("wide.png", "too large")]
    {
        assert_refused(
            &folder,
            &format!("rasterlab render 28 -o out.png --set normal-map={file}"),
            1,
            &[file, cause],
        );
    }
    assert_eq!(folder.image("out.png"), old);
}

#[test]
fn an_output_that_cannot_be_written_is_named() {
    let folder = Folder::new();
    folder.output("mkdir folder.png");
    for path in ["nowhere/out.png", "folder.png"] {
        assert_refused(
            &folder,
            &format!("rasterlab render 1 --size 8x8 -o {path}"),
            1,
            &["cannot write", path],
        );
    }
}

#[test]
fn a_missing_or_old_driver_gets_advice_on_what_to_install() {
    let folder = Folder::new();
    std::fs::write(folder.path("libEGL.so.1"), "").unwrap();
    for (condition, cause) in [
        ("MESA_GL_VERSION_OVERRIDE=2.1", "does not offer OpenGL 3.3"),
        ("MESA_GL_VERSION_OVERRIDE=3.2", "does not offer OpenGL 3.3"),
        ("__EGL_VENDOR_LIBRARY_FILENAMES=none.json", "no OpenGL driver"),
        ("LD_LIBRARY_PATH=.", "libEGL.so.1"),
    ] {
        let advice = [cause, "apt install", "libegl1"];
        assert_refused(&folder, &format!("{condition} rasterlab render 1 -o out.png"), 1, &advice);
        let doctor = folder.run(&format!("{condition} rasterlab doctor"));
        assert_eq!(doctor.status, 1);
        assert_mentions(&doctor.stderr, &advice);
    }
}
