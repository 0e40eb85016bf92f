//! A partition of states that is refined in time proportional to what is marked.

#[derive(Clone, Copy)]
struct BlockRange {
    start: u32,
    /// The marked states stand from `start` up to here.
    marked: u32,
    end: u32,
}

/// A partition of the states in which each block is a contiguous range of `order`.
pub struct Partition {
    order: Vec<u32>,
    place: Vec<u32>,
    /// The block of each state.
    pub(in crate::automaton) block_of: Vec<u32>,
    blocks: Vec<BlockRange>,
    touched: Vec<u32>,
}

impl Partition {
    /// One block of all the states.
    pub fn new(states: usize) -> Partition {
        let order: Vec<u32> = (0..states as u32).collect();
        let blocks = vec![BlockRange { start: 0, marked: 0, end: states as u32 }];
        let (place, block_of) = (order.clone(), vec![0; states]);
        Partition { order, place, block_of, blocks, touched: Vec::new() }
    }

    /// How many blocks there are.
    pub fn blocks(&self) -> usize {
        self.blocks.len()
    }

    /// The states of a block.
    pub fn members(&self, block: usize) -> &[u32] {
        &self.order[self.blocks[block].start as usize..self.blocks[block].end as usize]
    }

    /// Marks a state that is not yet marked.
    pub fn mark(&mut self, state: u32) {
        let number = self.block_of[state as usize];
        let block = &mut self.blocks[number as usize];
        if block.marked == block.start {
            self.touched.push(number);
        }
        let (place, other) = (self.place[state as usize], self.order[block.marked as usize]);
        self.order.swap(place as usize, block.marked as usize);
        (self.place[other as usize], self.place[state as usize]) = (place, block.marked);
        block.marked += 1;
    }

    /// Splits each block into its marked and unmarked states. The smaller part gets a new number.
    pub fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let BlockRange { start, marked, end } = self.blocks[number as usize];
            let mut small = BlockRange { start, marked: start, end: marked };
            let mut large = BlockRange { start: marked, marked, end };
            if marked - start > end - marked {
                (small, large) = (large, small);
            }
            self.blocks[number as usize] = large;
            if small.start < small.end {
                for &state in &self.order[small.start as usize..small.end as usize] {
                    self.block_of[state as usize] = self.blocks.len() as u32;
                }
                self.blocks.push(small);
            }
        }
    }
}
