//! Parameters and metrics that a spec declares, which stand beside ours wherever those are used.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// Something that a spec declares. It is known by its name alone, so that two sets of results can be compared.
#[derive(Debug)]
pub struct Own<T: 'static>(&'static (String, T));

impl<T> Own<T> {
    /// Never freed, so that it can be copied like one of ours. A spec declares only a few.
    pub fn new(name: String, definition: T) -> Self {
        Self(Box::leak(Box::new((name, definition))))
    }

    pub fn name(self) -> &'static str {
        &self.0.0
    }

    pub fn definition(self) -> &'static T {
        &self.0.1
    }
}

impl<T> Clone for Own<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Own<T> {}

impl<T> PartialEq for Own<T> {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl<T> Eq for Own<T> {}

impl<T> PartialOrd for Own<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Own<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.name().cmp(other.name())
    }
}

impl<T> Hash for Own<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

/// Like `keyword_enum`, with one more variant for those that a spec declares. `ALL` lists only ours.
macro_rules! open_keyword_enum {
    ($name:ident, $definition:ty { $($variant:ident = $word:literal),+ $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $name {
            $($variant,)+
            Own($crate::wlan::Own<$definition>),
        }

        impl $name {
            /// Its place in `ALL`.
            pub const fn position(self) -> Option<usize> {
                enum Position { $($variant),+ }
                match self {
                    $(Self::$variant => Some(Position::$variant as usize),)+
                    Self::Own(_) => None,
                }
            }

            pub const fn is_own(self) -> bool {
                self.position().is_none()
            }
        }

        impl $crate::wlan::Keyword for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const WORDS: &'static [&'static str] = &[$($word),+];

            fn word(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)+
                    Self::Own(own) => own.name(),
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad($crate::wlan::Keyword::word(*self))
            }
        }
    };
}
pub(crate) use open_keyword_enum;
