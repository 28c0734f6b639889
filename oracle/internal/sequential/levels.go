package sequential

import (
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// Each priority has its own scheduler and its own copy of the functions that run
// at it. A scheduler calls only what is of a higher priority, so interrupts add no
// recursion, which some of Eva's domains cannot take.

// idle is the priority that is left when the thread has ended.
const idle = -1

// instance is the copy of a function for one priority.
type instance struct {
	f        *lang.Func
	priority int
}

func (i instance) String() string { return fmt.Sprintf("f%d_at%d", i.f.ID, i.priority) }

// name gives the name of f at a priority, and sees to it that this copy is written.
func (w *writer) name(f *lang.Func, priority int) string {
	i := instance{f, priority}
	if !slices.Contains(w.instances, i) {
		w.instances = append(w.instances, i)
	}
	return i.String()
}

func schedulerName(priority int) string { return fmt.Sprint("schedule", priority-idle) }

// schedule lets interrupts in.
func (w *writer) schedule() { w.print("%s();", schedulerName(w.priority)) }

// priorities lists those at which any code runs, the highest first.
func (w *writer) priorities() []int {
	all := []int{idle, lang.MaxPriority}
	for _, t := range w.prog.Threads {
		all = append(all, t.Priority)
	}
	slices.Sort(all)
	slices.Reverse(all)
	return slices.Compact(all)
}

// scheduler is the function of Miné 2017, Fig. 8, which is called between any two
// shared accesses. Unlike the figure's, it can start an interrupt more than once.
func (w *writer) scheduler(priority int) {
	w.print("void %s(void) {", schedulerName(priority))
	preempts := func(t *lang.Thread) bool { return t.Start == lang.AsInterrupt && t.Priority > priority }
	if slices.ContainsFunc(w.prog.Threads, preempts) {
		w.print("if (atomic) return;\nwhile (input) {")
		for i, t := range w.prog.Threads {
			if preempts(t) {
				w.print("if (!masked[%d] && input) { %s; }", i, w.entry(t.Func, t.Priority))
			}
		}
		w.print("}")
	}
	w.print("}")
}

// entry calls the function of a thread. To end in an atomic section is an error.
func (w *writer) entry(f *lang.Func, priority int) string {
	if w.at = f.Pos; f.Params > 0 {
		w.refuse("a main with parameters")
	}
	return w.name(f, priority) + "(); if (atomic) stop()"
}

// addressTaken lists the functions that a pointer can name.
func addressTaken(prog *lang.Program) []*lang.Func {
	uses := map[*lang.Func]int{}
	for _, o := range prog.Objects {
		for _, link := range o.Links {
			uses[link.Func]++
		}
	}
	for _, f := range prog.Funcs {
		f.Walk(func(e *lang.Expr) {
			if e.Op == lang.FuncAddr {
				uses[e.Func]++
			}
		})
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				if in.Action == lang.Call && in.Args[0].Op == lang.FuncAddr {
					uses[in.Args[0].Func]--
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(prog.Funcs), func(f *lang.Func) bool { return uses[f] == 0 })
}
