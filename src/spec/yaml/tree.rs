//! The parsed document. Scalars keep their text, so `1.10` and `no` mean what the reader asks of them.

use crate::spec::problem::Place;

#[derive(Clone, Debug)]
pub struct Node {
    pub place: Place,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// Nothing, `~` or `null`, as written.
    Null(String),
    Text(String),
    List(Vec<Node>),
    Map(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    pub place: Place,
    pub value: Node,
}

impl Node {
    pub fn new(content: Content) -> Self {
        Self { place: Place::Nowhere, content }
    }

    pub fn of_text(text: impl ToString) -> Self {
        Self::new(Content::Text(text.to_string()))
    }

    pub fn empty_map() -> Self {
        Self::new(Content::Map(Vec::new()))
    }

    pub fn is_null(&self) -> bool {
        matches!(self.content, Content::Null(_))
    }

    pub fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    /// A list's items. One value stands for a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.content {
            Content::List(items) => items,
            Content::Null(_) => &[],
            _ => std::slice::from_ref(self),
        }
    }

    pub fn children(&self) -> &[Entry] {
        if let Content::Map(entries) = &self.content { entries } else { &[] }
    }

    pub fn children_mut(&mut self) -> &mut [Entry] {
        if let Content::Map(entries) = &mut self.content { entries } else { &mut [] }
    }

    pub fn child(&self, key: &str) -> Option<&Node> {
        self.children().iter().find(|entry| entry.key == key).map(|entry| &entry.value)
    }

    pub fn child_mut(&mut self, key: &str) -> Option<&mut Node> {
        self.children_mut().iter_mut().find(|entry| entry.key == key).map(|entry| &mut entry.value)
    }

    /// Sets a key of a map, in its old position if it has one. An empty section becomes a map.
    pub fn insert(&mut self, key: &str, value: Node) {
        if self.is_null() {
            self.content = Content::Map(Vec::new());
        }
        if let Some(old) = self.child_mut(key) {
            *old = value;
        } else if let Content::Map(entries) = &mut self.content {
            entries.push(Entry { key: key.to_owned(), place: value.place, value });
        }
    }

    pub fn remove(&mut self, key: &str) -> Option<Node> {
        let Content::Map(entries) = &mut self.content else { return None };
        entries.iter().position(|entry| entry.key == key).map(|index| entries.remove(index).value)
    }

    /// Adds every key and scalar, in the file's order.
    pub fn collect_texts<'a>(&'a self, texts: &mut Vec<(Place, &'a str)>) {
        match &self.content {
            Content::Null(_) => {}
            Content::Text(text) => texts.push((self.place, text)),
            Content::List(items) => items.iter().for_each(|item| item.collect_texts(texts)),
            Content::Map(entries) => {
                for entry in entries {
                    texts.push((entry.place, &entry.key));
                    entry.value.collect_texts(texts);
                }
            }
        }
    }

    pub fn move_to(&mut self, place: Place) {
        self.place = place;
        if let Content::List(items) = &mut self.content {
            items.iter_mut().for_each(|item| item.move_to(place));
        }
        for entry in self.children_mut() {
            entry.place = place;
            entry.value.move_to(place);
        }
    }
}
