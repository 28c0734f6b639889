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

	priority  int        // of the function being written
	instances []instance // those that are called
	targets   []*lang.Func
}

func fromModel(prog *lang.Program) (Unit, error) {
	w := &writer{prog: prog, targets: addressTaken(prog)}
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
	for _, priority := range w.priorities() {
		w.scheduler(priority)
	}
	w.main(thread)
	for i := 0; i < len(w.instances); i++ { // each may call for more
		w.function(w.instances[i])
	}
	code := w.out.String()
	w.out.Reset()
	w.declarations()
	return Unit{[]byte(w.out.String() + code), w.files}, w.err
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
	w.print("#include <stdlib.h>\nvolatile int input;\nint atomic, masked[%d];", len(w.prog.Threads)+1)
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
	for _, i := range w.instances {
		w.print("%s;", heading(i))
	}
}

func (w *writer) main(thread *lang.Thread) {
	w.print("int main(void) {")
	pointer := typeName(w.prog.Semantics.DataModel.Pointer())
	for _, o := range w.prog.Objects {
		for _, link := range o.Links {
			if w.at = o.Pos; o.Storage != lang.Static {
				w.refuse("a thread-local address")
			} else if link.Func == nil {
				// The first bytes hold our own address for it, plus the offset.
				w.print("*(%s *)(o%d + %d) += (%[1]s)o%[4]d - %du;", pointer, o.ID, link.Offset, link.Object.ID, link.Object.Address)
			}
		}
	}
	if w.prog.Init != nil {
		w.print("%s;", w.entry(w.prog.Init, lang.MaxPriority))
	}
	if thread != nil {
		w.print("%s();\n%s;", schedulerName(thread.Priority), w.entry(thread.Func, thread.Priority))
	}
	w.print("%s();\nreturn 0;\n}", schedulerName(idle))
}

func heading(i instance) string {
	f := i.f
	params := make([]string, f.Params)
	for r := range params {
		params[r] = fmt.Sprintf("%s r%d", typeName(f.Regs[r].Type), r)
	}
	return fmt.Sprintf("%s %s(%s)", typeName(f.Result), i, cmp.Or(strings.Join(params, ", "), "void"))
}

func (w *writer) function(of instance) {
	f := of.f
	w.priority = of.priority
	w.print("%s {", heading(of))
	for i := f.Params; i < len(f.Regs); i++ {
		w.print("%s r%d;", typeName(f.Regs[i].Type), i)
	}
	declared := map[*lang.Object]bool{}
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if in.Action == lang.Alloc && inFrame(&in) && !declared[in.Object] {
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
