//! A TIFF file's directories, read and amended in place. The decoder sees only the first, and only
//! after it has accepted the picture that this describes.

use std::collections::BTreeSet;
use tiff::tags::Tag;

/// More than any stack of 100 MB is likely to have.
const MOST_DIRECTORIES: usize = 1 << 14;
const MOST_ENTRIES: usize = 256;
const LONG: usize = 4;

/// The offset of a directory.
pub type Directory = usize;

/// A file that starts with the signature of TIFF or BigTIFF.
pub struct File<'a>(pub &'a mut [u8]);

impl File<'_> {
    /// The bytes of an offset.
    fn word(&self) -> usize {
        if self.integer(2, 2) == Some(43) { 8 } else { 4 }
    }

    fn integer(&self, at: usize, len: usize) -> Option<usize> {
        let field = self.0.get(at..)?.get(..len)?.iter();
        let push = |sum: u64, &byte: &u8| sum << 8 | u64::from(byte);
        let value = if self.0[0] == b'M' { field.fold(0, push) } else { field.rev().fold(0, push) };
        value.try_into().ok()
    }

    fn write(&mut self, at: usize, len: usize, value: usize) -> Option<()> {
        let big_endian = self.0[0] == b'M';
        let field = self.0.get_mut(at..)?.get_mut(..len)?;
        field.copy_from_slice(&(value as u64).to_le_bytes()[..len]);
        if big_endian {
            field.reverse();
        }
        Some(())
    }

    /// The offsets of a directory's entries, and last that of its link to the next.
    fn entries(&self, directory: Directory) -> Option<impl Iterator<Item = usize> + use<>> {
        let (count_len, entry_len) = if self.word() == 8 { (8, 20) } else { (2, 12) };
        let count = self.integer(directory, count_len)?.min(MOST_ENTRIES);
        Some((0..=count).map(move |index| directory + count_len + index * entry_len))
    }

    fn entry(&self, directory: Directory, tag: Tag) -> Option<usize> {
        let entries = || self.entries(directory);
        let mut tagged = entries()?.take(entries()?.count() - 1);
        tagged.find(|&at| self.integer(at, 2) == Some(tag.to_u16().into()))
    }

    /// Where a tag's values start, how many there are, and the bytes of each.
    fn field(&self, directory: Directory, tag: Tag) -> Option<(usize, usize, usize)> {
        let (entry, word) = (self.entry(directory, tag)?, self.word());
        let size = match self.integer(entry + 2, 2)? {
            1 | 2 | 6 | 7 => 1,
            3 | 8 => 2,
            4 | 9 | 13 => 4,
            16..=18 => 8,
            _ => return None,
        };
        let (count, inline) = (self.integer(entry + 4, word)?, entry + 4 + word);
        let len = count.checked_mul(size)?;
        let start = if len <= word { inline } else { self.integer(inline, word)? };
        self.0.get(start..)?.get(..len).map(|_| (start, count, size))
    }

    /// A tag's whole numbers; none if it is absent.
    pub fn numbers(&self, directory: Directory, tag: Tag) -> impl Iterator<Item = usize> {
        let (start, count, size) = self.field(directory, tag).unwrap_or_default();
        (0..count).filter_map(move |index| self.integer(start + index * size, size))
    }

    /// A tag's first number.
    pub fn number(&self, directory: Directory, tag: Tag) -> Option<usize> {
        self.numbers(directory, tag).next()
    }

    /// A tag's text, if it has any.
    pub fn text(&self, directory: Directory, tag: Tag) -> Option<&str> {
        let (start, count, _) = self.field(directory, tag)?;
        let text = self.0[start..][..count].utf8_chunks().next()?.valid();
        Some(text.trim_end_matches('\0').trim())
    }

    /// Gives a tag one number, if the directory has that tag.
    pub fn set(&mut self, directory: Directory, tag: Tag, value: usize) -> Option<()> {
        let (entry, word) = (self.entry(directory, tag)?, self.word());
        self.write(entry + 2, 2, LONG)?;
        self.write(entry + 4, word, 1)?;
        self.write(entry + 4 + word, 4, value)
    }

    /// Makes a directory the file's first and last.
    pub fn isolate(&mut self, directory: Directory) -> Option<()> {
        self.write(self.word(), self.word(), directory)?;
        self.write(self.entries(directory)?.last()?, self.word(), 0)
    }

    /// Every directory, each followed by those that hang from it.
    pub fn directories(&self) -> Vec<Directory> {
        let mut waiting = Vec::from_iter(self.integer(self.word(), self.word()));
        let (mut found, mut seen) = (Vec::new(), BTreeSet::from([0]));
        while let Some(directory) = waiting.pop().filter(|_| found.len() < MOST_DIRECTORIES) {
            let link = self.entries(directory).and_then(Iterator::last);
            if let Some(link) = link.filter(|_| seen.insert(directory)) {
                found.push(directory);
                waiting.extend(self.integer(link, self.word()));
                waiting.extend(self.numbers(directory, Tag::SubIfd).take(16));
            }
        }
        found
    }
}
