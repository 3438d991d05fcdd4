//! A Turing machine's table and nothing else: no budget, no interrupt, and a tape that never grows.
//! Its arguments are the moves, as in `1RB`, two for each state. It prints the steps until state Z.

fn main() {
    let entry = |text: String| {
        let [write, way, state] = text.as_bytes().try_into().unwrap();
        (write - b'0', if way == b'R' { 1 } else { -1 }, usize::from(state - b'A') * 2)
    };
    let table: Vec<(u8, isize, usize)> = std::env::args().skip(1).map(entry).collect();
    let mut tape = vec![0_u8; 1 << 16];
    let (mut row, mut head, mut steps) = (0, tape.len() / 2, 0_u64);
    while let Some(&(write, way, next)) = table.get(row + usize::from(tape[head])) {
        tape[head] = write;
        (head, row, steps) = (head.wrapping_add_signed(way), next, steps + 1);
    }
    println!("{steps}");
}
