package faulty

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// clone copies the threads, the objects and the code. Shapes stay shared.
func clone(prog *lang.Program) *lang.Program {
	p := *prog
	p.Funcs, p.Threads = slices.Clone(p.Funcs), slices.Clone(p.Threads)
	for i, f := range p.Funcs {
		p.Funcs[i] = new(*f)
	}
	p.Objects = slices.Clone(p.Objects)
	for i, o := range p.Objects {
		p.Objects[i] = new(*o)
	}
	object := func(o *lang.Object) *lang.Object {
		if o == nil {
			return nil
		}
		return p.Objects[o.ID]
	}
	function := func(f *lang.Func) *lang.Func {
		if f == nil {
			return nil
		}
		return p.Funcs[f.ID]
	}
	p.Init = function(p.Init)
	for _, o := range p.Objects {
		o.Links = slices.Clone(o.Links)
		for i, link := range o.Links {
			o.Links[i].Object, o.Links[i].Func = object(link.Object), function(link.Func)
		}
	}
	threads := map[*lang.Thread]*lang.Thread{}
	for i, t := range p.Threads {
		p.Threads[i] = new(*t)
		p.Threads[i].Func, threads[t] = p.Funcs[t.Func.ID], p.Threads[i]
	}
	for _, f := range p.Funcs {
		f.Regs, f.Blocks = slices.Clone(f.Regs), slices.Clone(f.Blocks)
		for i, b := range f.Blocks {
			f.Blocks[i] = &lang.Block{ID: b.ID, Instrs: slices.Clone(b.Instrs), Cond: b.Cond, Succs: slices.Clone(b.Succs)}
		}
		for _, b := range f.Blocks {
			for i, next := range b.Succs {
				b.Succs[i] = f.Blocks[next.ID]
			}
			for i := range b.Instrs {
				in := &b.Instrs[i]
				in.Thread, in.Object = threads[in.Thread], object(in.Object)
				for _, place := range []**lang.Place{&in.Place, &in.From} {
					if *place != nil {
						*place = new(**place)
						(*place).Object = object((*place).Object)
					}
				}
			}
		}
	}
	expressions(func(e *lang.Expr, _ func(*lang.Expr)) *lang.Expr {
		e.Object, e.Func = object(e.Object), function(e.Func)
		return e
	})(&p)
	return &p
}

// instructions replaces each instruction with the given action by what edit returns.
func instructions(action lang.Action, edit func(*lang.Func, lang.Instr) []lang.Instr) func(*lang.Program) {
	return blocks(func(f *lang.Func, b *lang.Block) {
		var out []lang.Instr
		for _, in := range b.Instrs {
			if in.Action == action {
				out = append(out, edit(f, in)...)
			} else {
				out = append(out, in)
			}
		}
		b.Instrs = out
	})
}

func blocks(edit func(*lang.Func, *lang.Block)) func(*lang.Program) {
	return func(p *lang.Program) {
		for _, f := range p.Funcs {
			for _, b := range f.Blocks {
				edit(f, b)
			}
		}
	}
}

func ignoring(action lang.Action) func(*lang.Program) {
	return instructions(action, func(*lang.Func, lang.Instr) []lang.Instr { return nil })
}

func changing(action lang.Action, change func(*lang.Instr)) func(*lang.Program) {
	return instructions(action, func(_ *lang.Func, in lang.Instr) []lang.Instr {
		change(&in)
		return []lang.Instr{in}
	})
}

// expressions passes a copy of each expression, operands first, through edit. That
// may also have a condition assumed before the expression is evaluated.
func expressions(edit func(e *lang.Expr, assume func(*lang.Expr)) *lang.Expr) func(*lang.Program) {
	return blocks(func(_ *lang.Func, b *lang.Block) {
		var out []lang.Instr
		var visit func(*lang.Expr) *lang.Expr
		visit = func(e *lang.Expr) *lang.Expr {
			if e == nil {
				return nil
			}
			e = new(*e)
			e.X, e.Y = visit(e.X), visit(e.Y)
			return edit(e, func(cond *lang.Expr) { out = append(out, assumption(cond, e.Pos)) })
		}
		for _, in := range b.Instrs {
			for _, place := range []**lang.Place{&in.Place, &in.From} {
				if *place != nil {
					*place = new(**place)
					(*place).Base, (*place).Offset = visit((*place).Base), visit((*place).Offset)
				}
			}
			in.Args = slices.Clone(in.Args)
			for i, arg := range in.Args {
				in.Args[i] = visit(arg)
			}
			out = append(out, in)
		}
		b.Cond = visit(b.Cond)
		b.Instrs = out
	})
}

func assumption(cond *lang.Expr, pos lang.Pos) lang.Instr {
	return lang.Instr{Action: lang.Assume, Dst: lang.NoReg, Args: []*lang.Expr{cond}, Pos: pos}
}

func assignment(to lang.Reg, value *lang.Expr, pos lang.Pos) lang.Instr {
	return lang.Instr{Action: lang.Assign, Dst: to, Args: []*lang.Expr{value}, Pos: pos}
}

func constant(t lang.Type, v int64) *lang.Expr {
	return &lang.Expr{Op: lang.Const, Type: t, Value: uint64(v)}
}

func read(f *lang.Func, r lang.Reg) *lang.Expr {
	return &lang.Expr{Op: lang.Read, Type: f.Regs[r].Type, Reg: r}
}

func fresh(f *lang.Func, t lang.Type) lang.Reg {
	f.Regs = append(f.Regs, lang.Register{Type: t})
	return lang.Reg(len(f.Regs) - 1)
}

func convert(t lang.Type, x *lang.Expr) *lang.Expr {
	return &lang.Expr{Op: lang.Convert, Type: t, X: x, Pos: x.Pos}
}

func apply(op lang.Op, x, y *lang.Expr, pos lang.Pos) *lang.Expr {
	e := &lang.Expr{Op: op, Type: x.Type, X: x, Y: y, Pos: pos}
	if op >= lang.Eq && op <= lang.Le {
		e.Type = lang.I32
	}
	return e
}

// cell is a whole scalar that a place names outright.
type cell struct {
	object *lang.Object
	offset uint64
	t      lang.Type
}

// cellOf is the zero cell unless in is a load or store of a cell of the user's.
func cellOf(in *lang.Instr) cell {
	p := in.Place
	if in.Action != lang.Load && in.Action != lang.Store || p.Object == nil || p.Object.Internal || p.Offset.Op != lang.Const || p.Bits.Width > 0 {
		return cell{}
	}
	return cell{p.Object, p.Offset.Value, p.Type}
}

// forward has the loads of b reuse the values in known, which it extends with
// the accesses that learns accepts. A store that it does not accept is forgotten.
func forward(f *lang.Func, b *lang.Block, known map[cell]lang.Reg, learns func(*lang.Instr) bool) {
	var out []lang.Instr
	for _, in := range b.Instrs {
		at := cellOf(&in)
		r, have := known[at]
		switch {
		case at.object == nil:
			out = append(out, in)
		case have && in.Action == lang.Load:
			out = append(out, assignment(in.Dst, read(f, r), in.Pos))
		case !learns(&in):
			delete(known, at)
			out = append(out, in)
		case in.Action == lang.Load:
			known[at] = in.Dst
			out = append(out, in)
		default:
			known[at] = fresh(f, at.t)
			out = append(out, assignment(known[at], in.Args[0], in.Pos), in)
		}
	}
	b.Instrs = out
}
