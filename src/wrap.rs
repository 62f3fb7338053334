//! Breaks long lines of fixed-width text, for the window, the terminal and comments.

/// `lead` and then `words`, broken at the words' spaces to fit `columns`. Later lines start with
/// `indent` spaces.
pub fn lines(lead: &str, words: &str, columns: usize, indent: usize) -> Vec<String> {
    let (mut done, mut current) = (Vec::new(), lead.to_string());
    let mut has_word = false;
    for word in words.split_inclusive(' ') {
        if has_word && current.chars().count() + word.trim_end().chars().count() > columns {
            done.push(std::mem::replace(&mut current, " ".repeat(indent)));
            has_word = false;
        }
        current.push_str(word);
        has_word |= word != " ";
    }
    done.push(current);
    done
}

#[cfg(test)]
mod tests {
    use super::lines;

    #[test]
    fn lines_break_at_spaces_and_a_long_word_stays_whole() {
        assert_eq!(lines("1 ", "π r² h", 6, 2), ["1 π r² ", "  h"]);
        assert_eq!(lines("", "  unbreakable word", 6, 4), ["  unbreakable ", "    word"]);
    }
}
