package lower

import (
	"slices"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
)

// scope is a block of the source, with the variables whose lifetime it is.
type scope struct {
	parent    *scope
	variables []*variable
}

// variable is a local variable: a register or, if it is an aggregate or its
// address is taken, a stack object.
type variable struct {
	ctype cc.Type
	// reg holds the value, or else the object's address.
	reg *lang.Expr
	// written tells whether a register variable has been given a value.
	written *lang.Expr
	object  *lang.Object
	// size is the number of bytes of a variable-length array.
	size *lang.Expr
	// volatile is set if the variable keeps its value across a longjmp.
	volatile bool
	// modelled is set for a variable of a model.
	modelled bool
}

// target is somewhere to jump to. The scope of a label is not known until the
// label has been met.
type target struct {
	block *lang.Block
	scope *scope
}

// crossing is a block that will end the variables that a jump leaves and begin
// those that it enters. They are not all known until the function has been read.
type crossing struct {
	block *lang.Block
	from  *scope
	to    *target
	pos   lang.Pos
}

func (b *builder) newTarget() *target { return &target{b.newBlock(), b.scope} }

// goTo jumps from the current scope to another.
func (b *builder) goTo(to *target, pos lang.Pos) {
	block := b.newBlock()
	block.Succs = []*lang.Block{to.block}
	b.crossings = append(b.crossings, crossing{block, b.scope, to, pos})
	b.jump(block)
}

// moveTo goes on in another scope.
func (b *builder) moveTo(s *scope, pos lang.Pos) {
	to := &target{b.newBlock(), s}
	b.goTo(to, pos)
	b.block, b.scope = to.block, s
}

func (b *builder) openScope(pos lang.Pos)  { b.moveTo(&scope{parent: b.scope}, pos) }
func (b *builder) closeScope(pos lang.Pos) { b.moveTo(b.scope.parent, pos) }

func (s *scope) chain() []*scope {
	var chain []*scope
	for ; s != nil; s = s.parent {
		chain = append(chain, s)
	}
	slices.Reverse(chain)
	return chain
}

func (b *builder) fill(c crossing) {
	left, entered := c.from.chain(), c.to.scope.chain()
	for len(left) > 0 && len(entered) > 0 && left[0] == entered[0] {
		left, entered = left[1:], entered[1:]
	}
	b.block = c.block
	for _, s := range slices.Backward(left) {
		for _, v := range slices.Backward(s.variables) {
			if v.object != nil {
				b.do(lang.Release, c.pos, v.reg)
			}
		}
	}
	for _, s := range entered {
		for _, v := range s.variables {
			b.begin(v, c.pos)
		}
	}
}

// begin starts the lifetime of v. A variable-length array is only made at its
// declaration.
func (b *builder) begin(v *variable, pos lang.Pos) {
	if v.object != nil && v.size == nil {
		b.allocate(v.reg, v.object, constant(b.pointer, uint64(v.object.Shape.Size)), pos)
		return
	}
	for _, reg := range [...]*lang.Expr{v.reg, v.written, v.size} {
		if reg != nil {
			b.assign(reg, constant(reg.Type, 0), pos)
		}
	}
}

func (b *builder) allocate(address *lang.Expr, object *lang.Object, size *lang.Expr, pos lang.Pos) {
	b.emitTo(address.Reg, lang.Instr{Action: lang.Alloc, Object: object, Args: []*lang.Expr{size, truth(false)}, Pos: pos})
}

// declare adds a variable to the current scope.
func (b *builder) declare(d *cc.Declarator, t cc.Type) *variable {
	pos := b.pos(d)
	var v *variable
	switch {
	case isVLA(t):
		v = b.stackObject(d.Name(), b.shape(fixedPart(t), pos), pos)
		v.object.Repeats, v.size = true, b.newReg("", b.pointer)
	case isAggregate(t) || d.AddressTaken():
		v = b.stackObject(d.Name(), b.shape(t, pos), pos)
	default:
		v = &variable{reg: b.newReg(d.Name(), b.scalar(t, pos)), written: b.newReg("", lang.I32)}
		b.scope.variables = append(b.scope.variables, v)
	}
	v.ctype, v.volatile = t, b.unit.Declared.Declarator(d).Qualifiers().Has(declared.Volatile)
	v.modelled, b.variables[d] = b.unit.Model, v
	return v
}

// stackObject adds an object to the current scope.
func (b *builder) stackObject(name string, shape *lang.Shape, pos lang.Pos) *variable {
	v := &variable{reg: b.newReg("", b.pointer), object: b.newObject(name, lang.Stack, shape, pos)}
	b.scope.variables = append(b.scope.variables, v)
	return v
}

// temporary is a nameless object of type t that lasts as long as the scope.
func (b *builder) temporary(t cc.Type, pos lang.Pos) value {
	v := b.stackObject("(temporary)", b.shape(t, pos), pos)
	v.ctype = t
	return v.lvalue(pos)
}

func (v *variable) lvalue(pos lang.Pos) value {
	if v.written != nil {
		return value{ctype: v.ctype, variable: v, pos: pos}
	}
	return objectValue(v.ctype, v.reg, v.object, pos)
}
