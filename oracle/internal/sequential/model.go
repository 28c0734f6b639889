package sequential

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

// writer turns a program's model into C. Objects become arrays of bytes, and
// arithmetic stays C's own, so that its errors are for the analyzer to find.
type writer struct {
	prog  *lang.Program
	out   strings.Builder
	files []string
	at    lang.Pos // of the statement being written
	temps int
	err   error // the first refusal
}

func fromModel(prog *lang.Program) (Unit, error) {
	w := &writer{prog: prog}
	var thread *lang.Thread
	for _, t := range prog.Threads {
		switch {
		case t.Start == lang.AsInterrupt && prog.Semantics.Scheduler == lang.Interleave:
			return Unit{}, errors.New("interrupts do not nest under the scheduler interleave")
		case t.Start == lang.AsInterrupt:
		case thread != nil || t.Instances > 1 || t.Start != lang.AtBoot:
			return Unit{}, errors.New("a program of several threads has no sequential form")
		default:
			thread = t
		}
	}
	if prog.Semantics.Memory.Weak() {
		return Unit{}, errors.New("weak memory has no sequential form")
	}
	if prog.Semantics.UnsetIsInput {
		return Unit{}, errors.New("--uninitialized any has no sequential form")
	}
	w.declarations()
	w.scheduler()
	w.main(thread)
	for _, f := range prog.Funcs {
		w.function(f)
	}
	return Unit{[]byte(w.out.String()), w.files}, w.err
}

func (w *writer) refuse(what string) {
	w.err = cmp.Or(w.err, fmt.Errorf("%s: %s has no sequential form", w.at, what))
}

func (w *writer) print(format string, args ...any) { fmt.Fprintf(&w.out, format+"\n", args...) }

// statement writes one at the current position.
func (w *writer) statement(format string, args ...any) {
	w.print("#line %d \"unit%d.c\"", max(1, w.at.Line), w.file())
	w.print(format, args...)
}

func (w *writer) file() int {
	if !slices.Contains(w.files, w.at.File) {
		w.files = append(w.files, w.at.File)
	}
	return slices.Index(w.files, w.at.File)
}

func (w *writer) declarations() {
	w.print("volatile int input;\nint priority, atomic, masked[%d];", len(w.prog.Threads)+1)
	w.print("static void stop(void) { for (;;) {} }")
	for _, o := range w.prog.Objects {
		if o.Storage != lang.Static {
			continue
		}
		initial, qualifier := "0", ""
		if len(o.Init) > 0 {
			initial = strings.ReplaceAll(strings.Trim(fmt.Sprintf("%d", o.Init), "[]"), " ", ",")
		}
		// Addresses are stored by main, and so cannot be in a constant.
		if o.ReadOnly && len(o.Links) == 0 {
			qualifier = "const "
		}
		w.print("%sunsigned char o%d[%d] = {%s};", qualifier, o.ID, max(1, o.Shape.Size), initial)
	}
	for _, f := range w.prog.Funcs {
		w.print("%s;", heading(f))
	}
}

// scheduler is the function of Miné 2017, Fig. 8, which is called between any two
// shared accesses. Unlike the figure's, it can start an interrupt more than once.
func (w *writer) scheduler() {
	w.print("void schedule(void) {\nint before = priority;\nif (atomic) return;\nwhile (input) {")
	for i, t := range w.prog.Threads {
		if t.Start == lang.AsInterrupt {
			w.print("if (before < %d && !masked[%d] && input) {\npriority = %[1]d;\n%[3]s;\npriority = before;\n}", t.Priority, i, w.entry(t.Func))
		}
	}
	w.print("}\n}")
}

// entry calls the function of a thread. To end in an atomic section is an error.
func (w *writer) entry(f *lang.Func) string {
	if w.at = f.Pos; f.Params > 0 {
		w.refuse("a main with parameters")
	}
	return fmt.Sprintf("f%d(); if (atomic) stop()", f.ID)
}

func (w *writer) main(thread *lang.Thread) {
	w.print("int main(void) {")
	pointer := typeName(w.prog.Semantics.DataModel.Pointer())
	for _, o := range w.prog.Objects {
		for _, link := range o.Links {
			if w.at = o.Pos; o.Storage != lang.Static {
				w.refuse("a thread-local address")
			} else if link.Func != nil {
				w.print("*(%s *)(o%d + %d) = (%[1]s)f%[4]d;", pointer, o.ID, link.Offset, link.Func.ID)
			} else {
				// The first bytes hold our own address for it, plus the offset.
				w.print("*(%s *)(o%d + %d) += (%[1]s)o%[4]d - %du;", pointer, o.ID, link.Offset, link.Object.ID, link.Object.Address)
			}
		}
	}
	if w.prog.Init != nil {
		w.print("priority = %d;\n%s;", lang.MaxPriority, w.entry(w.prog.Init))
	}
	if thread != nil {
		w.print("priority = %d;\nschedule();\n%s;", thread.Priority, w.entry(thread.Func))
	}
	w.print("priority = -1;\nschedule();\nreturn 0;\n}")
}

func heading(f *lang.Func) string {
	params := make([]string, f.Params)
	for i := range params {
		params[i] = fmt.Sprintf("%s r%d", typeName(f.Regs[i].Type), i)
	}
	return fmt.Sprintf("%s f%d(%s)", typeName(f.Result), f.ID, cmp.Or(strings.Join(params, ", "), "void"))
}

func (w *writer) function(f *lang.Func) {
	w.print("%s {", heading(f))
	for i := f.Params; i < len(f.Regs); i++ {
		w.print("%s r%d;", typeName(f.Regs[i].Type), i)
	}
	declared := map[*lang.Object]bool{}
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if in.Action == lang.Alloc && !declared[in.Object] {
				declared[in.Object] = true
				w.print("unsigned char o%d[%d];", in.Object.ID, max(1, in.Object.Shape.Size))
			}
		}
	}
	for _, b := range f.Blocks {
		w.print("b%d: {", b.ID)
		for i := range b.Instrs {
			w.instruction(f, &b.Instrs[i])
		}
		if b.Cond != nil {
			w.at = cmp.Or(b.Cond.Pos, w.at)
			w.statement("if (%s) goto b%d;", w.expression(b.Cond), b.Succs[0].ID)
		}
		if len(b.Succs) > 0 {
			w.print("goto b%d;", b.Succs[len(b.Succs)-1].ID)
		} else {
			w.print("stop();")
		}
		w.print("}")
	}
	if f.Result != lang.Void {
		w.print("return 0;") // never reached
	}
	w.print("}")
}
