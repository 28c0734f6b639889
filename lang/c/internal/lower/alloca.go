package lower

import "github.com/soundcheck/soundcheck/lang"

// allocas has the blocks that a call of the function gets from alloca. They are kept in a
// list, whose links are two pointers: to a block, and to the link before.
type allocas struct {
	last *lang.Expr // the register of the list; nil if the function has none
	// exits are the places where the function is left. Whether they have a list to
	// release is not known until it has been read.
	exits []exit
}

// exit is an empty block, to be filled.
type exit struct {
	block *lang.Block
	pos   lang.Pos
}

func (b *builder) linkPart(link *lang.Expr, i uint64, pos lang.Pos) value {
	whole := objectValue(b.unit.AST.Void, link, nil, pos)
	return b.part(whole, b.unit.AST.PVoid, constant(lang.I64, i*uint64(b.pointer.Size())), lang.Bits{})
}

func (b *builder) alloca(c call) value {
	if b.allocas.last == nil {
		b.allocas.last = b.newReg("", b.pointer)
	}
	b.do(lang.Step, c.pos)
	size := b.pin(b.cast(b.rvalue(c.args[0]), b.pointer, c.pos), c.pos)
	shape := arrayShape(b.pointer, 2)
	shape.Elem.Pointer = true
	links, blocks := b.newObject("(alloca list)", lang.Stack, shape, c.pos), b.newObject("(alloca)", lang.Stack, &lang.Shape{Size: 1, Type: lang.U8}, c.pos)
	links.Escapes, links.Internal, blocks.Escapes, blocks.Repeats = true, true, true, true
	links.Many, blocks.Many = true, true
	link, block := b.newReg("", b.pointer), b.newReg("", b.pointer)
	b.allocate(link, links, constant(b.pointer, uint64(shape.Size)), c.pos)
	b.write(b.linkPart(link, 1, c.pos), b.allocas.last)
	b.assign(b.allocas.last, link, c.pos)
	b.allocate(block, blocks, size, c.pos)
	b.write(b.linkPart(link, 0, c.pos), block)
	return value{ctype: b.unit.AST.PVoid, scalar: block, pos: c.pos}
}

// releaseAllocas ends the blocks, where the function is about to be left.
func (b *builder) releaseAllocas(pos lang.Pos) {
	block := b.newBlock()
	b.continueAt(block)
	b.continueAt(b.newBlock())
	b.allocas.exits = append(b.allocas.exits, exit{block, pos})
}

func (b *builder) finishAllocas() {
	last := b.allocas.last
	if last == nil {
		return
	}
	b.atEntry(func() { b.assign(last, constant(b.pointer, 0), b.fn.Pos) })
	for _, e := range b.allocas.exits {
		body, done := b.newBlock(), e.block.Succs[0]
		b.block = e.block
		b.branch(b.nonZero(last), body, done)
		b.block = body
		link := b.newReg("", b.pointer)
		b.assign(link, last, e.pos)
		b.do(lang.Release, e.pos, b.scalarOf(b.linkPart(link, 0, e.pos)))
		b.assign(last, b.scalarOf(b.linkPart(link, 1, e.pos)), e.pos)
		b.do(lang.Release, e.pos, link)
		b.jump(e.block)
	}
}

// atEntry puts what build emits before all the rest of the function.
func (b *builder) atEntry(build func()) {
	first, at := b.fn.Blocks[0], len(b.fn.Blocks)
	b.block = b.newBlock()
	build()
	b.block.Succs = []*lang.Block{first}
	b.fn.Blocks[0], b.fn.Blocks[at] = b.fn.Blocks[at], first
}
