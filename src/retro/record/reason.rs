//! Why a batch ends.

use super::Setup;
use crate::retro::submit::defines;

#[derive(Clone, Copy)]
pub enum Reason<'a> {
    /// The next primitive needs this setup.
    NewSetup(&'a Setup),
    TextureChanged,
    Matrix,
    OtherShape,
    Full,
    /// A call that has to see everything drawn before it.
    Call(&'static str),
    EndOfFrame,
}

impl Reason<'_> {
    /// Completes "ended by …", for a batch that had the setup `old`.
    pub fn explain(self, old: &Setup) -> String {
        match self {
            Self::NewSetup(new) => difference(old, new),
            Self::TextureChanged => "a texture's upload".into(),
            Self::Matrix => "a new modelview matrix, which the CPU could not apply for less".into(),
            Self::OtherShape => "a change to or from a shape that is kept on the GPU".into(),
            Self::Full => "being full".into(),
            Self::Call(name) => name.into(),
            Self::EndOfFrame => "the end of the frame".into(),
        }
    }
}

fn difference(old: &Setup, new: &Setup) -> String {
    if old.kind != new.kind {
        return format!("a change from {:?} to {:?}", old.kind, new.kind).to_lowercase();
    }
    if old.key != new.key {
        let [old, new] = [old, new].map(|setup| defines(&setup.key));
        let only_in = old.iter().chain(&new).filter(|&own| old.contains(own) != new.contains(own));
        let mut names: Vec<&str> = only_in.map(|(name, _)| name.as_str()).collect();
        names.sort_unstable();
        names.dedup();
        return format!("a change of shader ({})", names.join(", "));
    }
    if !old.has_images_of(new) {
        return "another texture".into();
    }
    let [before, after] = [old, new].map(|setup| &setup.uniforms.values);
    let differs = |range: &std::ops::Range<usize>| before[range.clone()] != after[range.clone()];
    if let Some(entry) = old.uniforms.entries.iter().find(|entry| differs(&entry.range)) {
        return format!("a new value of {}", entry.name);
    }
    // The name of the first field that differs.
    let [before, after] = [old, new].map(|setup| format!("{:#?}", setup.raster));
    let same = before.lines().zip(after.lines()).take_while(|(a, b)| a == b).count();
    let fields = before.lines().take(same + 1).filter(|line| !line.starts_with("     "));
    let field =
        fields.filter_map(|line| line.split_once(':')).last().map_or("state", |(name, _)| name);
    format!("a change of {}", field.trim().replace('_', " "))
}
