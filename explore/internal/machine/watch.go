package machine

// largeScratch is the size from which bytes are counted, and kept out of the arena: to
// grow that would copy them, while the objects still hold on to the old ones.
const largeScratch = 32 << 10

// spend lets the caller of a long move give it up. The move is about to take so many more bytes.
func (m *Machine) spend(bytes int) {
	if m.taken += int64(bytes); m.watch != nil {
		m.watch(m.taken)
	}
}
