package bucketgraph

// chains is a hash table of the numbers 0, 1, 2 and so on, several of which may have one key. A number is stored
// with one added, so that zero ends a chain.
type chains struct {
	heads, links []int32
	keys         []uint64
}

// add files the next number under a key.
func (c *chains) add(key uint64) {
	c.keys, c.links = append(c.keys, key), append(c.links, 0)
	unfiled := len(c.keys) - 1
	if len(c.keys) > len(c.heads) {
		c.heads, unfiled = make([]int32, max(1024, 4*len(c.heads))), 0
	}
	for number := unfiled; number < len(c.keys); number++ {
		head := &c.heads[c.keys[number]&uint64(len(c.heads)-1)]
		c.links[number], *head = *head, int32(number+1)
	}
}

func (c *chains) clear() {
	clear(c.heads)
	c.keys, c.links = c.keys[:0], c.links[:0]
}

// first returns a number with that key, or -1.
func (c *chains) first(key uint64) int32 {
	if len(c.heads) == 0 {
		return -1
	}
	return c.seek(c.heads[key&uint64(len(c.heads)-1)]-1, key)
}

// next returns the number with that key that follows number, or -1.
func (c *chains) next(number int32, key uint64) int32 { return c.seek(c.links[number]-1, key) }

func (c *chains) seek(number int32, key uint64) int32 {
	for number >= 0 && c.keys[number] != key {
		number = c.links[number] - 1
	}
	return number
}
