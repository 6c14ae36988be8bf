//! Each panel's cursors and switches, in a type that only the panel knows.

use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};
use std::any::Any;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// What a panel remembers. It starts as its default, and is saved when a connection drops.
pub trait PanelView: Any + Clone + Default + Send + Serialize + DeserializeOwned {
    /// What it is stored under, which no other view is.
    const NAME: &str;

    /// Goes to the first row, since a search has changed which rows there are.
    fn rewind(&mut self) {}
}

/// A [`PanelView`] of any type.
trait AnyView: Any + Send {
    fn boxed_clone(&self) -> Box<dyn AnyView>;
    fn to_json(&self) -> Value;
    fn rewind(&mut self);
}

impl<V: PanelView> AnyView for V {
    fn boxed_clone(&self) -> Box<dyn AnyView> {
        Box::new(self.clone())
    }

    fn to_json(&self) -> Value {
        serde_json::to_value(self).unwrap_or_default()
    }

    fn rewind(&mut self) {
        PanelView::rewind(self);
    }
}

type ByName = BTreeMap<&'static str, Box<dyn AnyView>>;

#[derive(Default)]
pub struct Views {
    /// A view is made when it is first asked for, which may be while drawing.
    live: Mutex<ByName>,
    /// What views start from, if they were saved.
    saved: Map<String, Value>,
}

impl Views {
    pub fn from_json(saved: Map<String, Value>) -> Self {
        Self { live: Mutex::default(), saved }
    }

    pub fn to_json(&self) -> Map<String, Value> {
        let mut json = self.saved.clone();
        for (&name, view) in self.live.lock().unwrap_or_else(PoisonError::into_inner).iter() {
            json.insert(name.to_owned(), view.to_json());
        }
        json
    }

    pub fn get<V: PanelView>(&self) -> V {
        entry::<V>(&mut self.live.lock().unwrap_or_else(PoisonError::into_inner), &self.saved)
            .clone()
    }

    pub fn get_mut<V: PanelView>(&mut self) -> &mut V {
        entry(self.live.get_mut().unwrap_or_else(PoisonError::into_inner), &self.saved)
    }

    pub fn rewind(&mut self) {
        for view in self.live.get_mut().unwrap_or_else(PoisonError::into_inner).values_mut() {
            view.rewind();
        }
    }
}

fn entry<'a, V: PanelView>(live: &'a mut ByName, saved: &Map<String, Value>) -> &'a mut V {
    let restored = || saved.get(V::NAME).and_then(|json| V::deserialize(json).ok());
    let view: &mut dyn Any =
        &mut **live.entry(V::NAME).or_insert_with(|| Box::new(restored().unwrap_or_default()));
    view.downcast_mut().expect("no two views have one name")
}

impl Clone for Views {
    fn clone(&self) -> Self {
        let live = self.live.lock().unwrap_or_else(PoisonError::into_inner);
        let copies = live.iter().map(|(&name, view)| (name, view.boxed_clone())).collect();
        Self { live: Mutex::new(copies), saved: self.saved.clone() }
    }
}
