//! Reading the user's files, and finding the ones that a model names.

use std::io;
use std::path::{Path, PathBuf};

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

/// A path of more folders than this is not searched by all of its endings.
const DEEPEST: usize = 16;

/// The whole file, or the cause in words.
pub(super) fn read(path: &Path, most_mebibytes: u64) -> Result<Vec<u8>, String> {
    let explain = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        _ => error.to_string(),
    };
    let metadata = path.metadata().map_err(explain)?;
    // A pipe or a device could keep us waiting for ever.
    if !metadata.is_file() {
        return Err("this is not a file".into());
    }
    check_length(metadata.len(), most_mebibytes)?;
    std::fs::read(path).map_err(explain)
}

/// Refuses a file of `bytes` bytes if that is past the limit.
pub(super) fn check_length(bytes: u64, most_mebibytes: u64) -> Result<(), String> {
    if bytes > most_mebibytes << 20 {
        return Err(format!("the file is larger than the limit of {most_mebibytes} MiB"));
    }
    Ok(())
}

/// The file that `name` means in a model in `folder`. The name comes from the author's computer, so
/// its slashes, its letter case, its folders and its code page may all be wrong here.
pub(super) fn find(folder: &Path, name: &str) -> Option<PathBuf> {
    let name = name.trim().trim_matches('"');
    let (bytes, ..) = WINDOWS_1252.encode(name);
    let in_other_code_pages = [WINDOWS_1251, WINDOWS_1250, SHIFT_JIS, GBK, BIG5, EUC_KR]
        .into_iter()
        .map(|code_page| code_page.decode_without_bom_handling(&bytes).0)
        .filter(|other| other != name);
    [name.into()].into_iter().chain(in_other_code_pages).find_map(|name| search(folder, &name))
}

fn search(folder: &Path, name: &str) -> Option<PathBuf> {
    // A drive, or a scheme such as `file:`, is no folder's name.
    let is_name = |part: &&str| !part.is_empty() && !part.contains(':');
    let parts = Vec::from_iter(name.split(['/', '\\']).filter(is_name));
    let endings = (parts.len().saturating_sub(DEEPEST)..parts.len()).map(|first| &parts[first..]);
    let usual = ["textures", parts.last()?];
    let nearby = endings.chain([&usual[..]]).find_map(|parts| descend(folder, parts));
    // On Windows, a path that starts with two slashes is on another computer.
    let is_local = Path::new(name).is_absolute() && !name.replace('\\', "/").starts_with("//");
    nearby.or_else(|| (is_local && Path::new(name).is_file()).then(|| name.into()))
}

fn descend(folder: &Path, parts: &[&str]) -> Option<PathBuf> {
    let step = |folder: PathBuf, part: &&str| {
        let in_any_case = || {
            let lower = part.to_lowercase();
            let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { &folder };
            let names = listed.read_dir().ok()?.flatten().map(|entry| entry.file_name());
            Some(
                folder
                    .join(names.filter(|own| own.to_string_lossy().to_lowercase() == lower).min()?),
            )
        };
        Some(folder.join(part)).filter(|exact| exact.exists()).or_else(in_any_case)
    };
    parts.iter().try_fold(folder.to_owned(), step).filter(|path| path.is_file())
}
