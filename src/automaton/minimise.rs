//! The reduced automaton, by Hopcroft's refinement (1971) in O(kn log n).

use super::Dfa;
use crate::automaton::nfa::Partition;
use crate::budget::{Budget, Stop};

impl Dfa {
    /// The reduced automaton of the same event, numbered breadth first: equal events give equal automata.
    pub fn minimised(&self, budget: &Budget) -> Result<Dfa, Stop> {
        let block = self.blocks(budget)?;
        let mut number = vec![u32::MAX; self.states()];
        number[block[0] as usize] = 0;
        let (mut members, mut table, mut done) = (vec![0], Vec::new(), 0);
        while let Some(&member) = members.get(done) {
            budget.spend(self.alphabet.len())?;
            for &target in self.row(member) {
                let slot = &mut number[block[target as usize] as usize];
                if *slot == u32::MAX {
                    *slot = members.len() as u32;
                    members.push(target as usize);
                }
                table.push(*slot);
            }
            done += 1;
        }
        let accepting = members.iter().map(|&state| self.accepting[state]).collect();
        Ok(Dfa { alphabet: self.alphabet.clone(), accepting, table })
    }

    /// For each state, the state of the `reduced` automaton that it becomes. The states must be numbered breadth first.
    pub fn images_in(&self, reduced: &Dfa) -> Vec<usize> {
        let mut images = vec![0; self.states()];
        for state in 0..self.states() {
            for (&target, &image) in self.row(state).iter().zip(reduced.row(images[state])) {
                images[target as usize] = image as usize;
            }
        }
        images
    }

    /// For each state a number, shared by exactly the states equivalent to it.
    fn blocks(&self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let (states, symbols) = (self.states(), self.alphabet.len());
        budget.reserve(8 * self.table.len() + 32 * states)?;
        // With k symbols, the states that a leads to q are listed in `sources`, starting at index `first[qk + a]`.
        let mut first = vec![0u32; self.table.len() + 1];
        for (edge, &target) in self.table.iter().enumerate() {
            first[target as usize * symbols + edge % symbols] += 1;
        }
        for index in 1..first.len() {
            first[index] += first[index - 1];
        }
        let mut sources = vec![0u32; self.table.len()];
        for (edge, &target) in self.table.iter().enumerate() {
            let slot = &mut first[target as usize * symbols + edge % symbols];
            *slot -= 1;
            sources[*slot as usize] = (edge / symbols) as u32;
        }

        let mut partition = Partition::new(states);
        (0..).zip(&self.accepting).filter(|x| *x.1).for_each(|x| partition.mark(x.0));
        partition.split();
        // Each split numbers its smaller half anew, so the blocks still to be used as splitters are the latest ones.
        let (mut splitter, mut members) = (1, Vec::new());
        while splitter < partition.blocks() {
            members.clear();
            members.extend_from_slice(partition.members(splitter));
            for symbol in 0..symbols {
                budget.spend(members.len())?;
                for &member in &members {
                    let index = member as usize * symbols + symbol;
                    let entering = &sources[first[index] as usize..first[index + 1] as usize];
                    entering.iter().for_each(|&source| partition.mark(source));
                }
                partition.split();
            }
            splitter += 1;
        }
        Ok(partition.block_of)
    }
}
