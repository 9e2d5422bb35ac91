//! Things that keep their numbers while others come and go.

#[derive(Clone)]
pub(super) struct Pool<T> {
    items: Vec<Option<T>>,
    free: Vec<u32>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self { items: Vec::new(), free: Vec::new() }
    }
}

impl<T> Pool<T> {
    pub(super) fn add(&mut self, item: T) -> u32 {
        let place = self.free.pop().unwrap_or_else(|| {
            self.items.push(None);
            self.items.len() as u32 - 1
        });
        self.items[place as usize] = Some(item);
        place
    }

    pub(super) fn get(&self, place: u32) -> Option<&T> {
        self.items.get(place as usize)?.as_ref()
    }

    #[inline]
    pub(super) fn get_mut(&mut self, place: u32) -> Option<&mut T> {
        self.items.get_mut(place as usize)?.as_mut()
    }

    /// How many places there are, the free ones included.
    pub(super) fn places(&self) -> usize {
        self.items.len()
    }

    /// Drops the items that are not `kept`, and adds up their sizes.
    pub(super) fn sweep(&mut self, kept: &[bool], size: impl Fn(&T) -> u64) -> u64 {
        let mut freed = 0;
        for (place, item) in self.items.iter_mut().enumerate().rev() {
            if let Some(item) = item.take_if(|_| !kept[place]) {
                freed += size(&item);
                self.free.push(place as u32);
            }
        }
        freed
    }
}
