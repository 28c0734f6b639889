// Package lang is the program model that the explorer and the analyzers share:
// typed control-flow graphs over registers and objects of bytes, and a few
// scheduling primitives. Package lang/c builds it from C.
//
// The package describes programs and never runs them. Each engine has its own
// arithmetic and scheduling, so that a fault in one shows against the other.
//
// Later releases add operations. A consumer must refuse one that it does not
// know, never skip it.
package lang

import (
	"fmt"
	"strings"
)

// Pos is a place in a source file. Lines and columns count from 1.
type Pos struct {
	File   string
	Line   int
	Column int
}

func (p Pos) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// BuiltIn reports whether the place is in a file that the front end supplies.
func (p Pos) BuiltIn() bool {
	return strings.HasPrefix(p.File, "<soundcheck>") || strings.HasPrefix(p.File, "<generated>")
}

// Program is a linked program. Nothing changes it once it is built, so
// goroutines may share it.
type Program struct {
	Semantics Semantics
	// Init runs to its end, alone, before any thread. It may be nil.
	Init    *Func
	Threads []*Thread
	Funcs   []*Func   // indexed by Func.ID
	Objects []*Object // indexed by Object.ID
	// Assumptions says, for people, what was taken for granted about the parts
	// of the program that are missing.
	Assumptions []string
	// Unused has the places of the functions that the sources, headers aside, define
	// and nothing refers to. They are not in Funcs.
	Unused []Pos
	// SourceDigest is equal for programs made from the same user's files and macros,
	// by any release. It is empty if that is not known.
	SourceDigest string
}

// MaxPriority is the greatest priority and ceiling. The least is 0.
const MaxPriority = 1<<16 - 1

const (
	// MaxThreads is the greatest number of thread instances that can be explored,
	// and past which a Spawn is outside the model.
	MaxThreads = 250
	// MaxDeclaredThreads is the greatest number of instances that a program declares.
	MaxDeclaredThreads = 4096
)

// Start says how a declared thread comes to run.
type Start uint8

const (
	// AtBoot threads start ready and run once.
	AtBoot Start = iota
	// AsInterrupt threads are dormant at first and after each run.
	AsInterrupt
	// OnRequest threads are dormant until an Activate, and again after each run.
	OnRequest
)

// Thread is a thread that the program declares. Spawn makes others.
type Thread struct {
	Name      string
	Pos       Pos
	Func      *Func
	Priority  int
	Instances int
	Start     Start
	// MayEndOwning is false if to end while owning a mutex is a LockMisuse.
	MayEndOwning bool
}

// Func is a function. Its parameters are its first registers.
type Func struct {
	ID      int
	Name    string
	Pos     Pos
	Address uint64
	Params  int
	Result  Type       // Void if it returns nothing
	Regs    []Register // indexed by Reg
	Blocks  []*Block   // indexed by Block.ID, in reverse postorder from the entry
	// Dead has the places of the code that is in no block, as no branch leads to it.
	Dead []Pos
}

// Accepts reports whether a call may pass args to f and keep a result of the
// given type. Integers of another width are converted and surplus arguments are
// dropped, as on real machines. Any other call is an InvalidPointer.
func (f *Func) Accepts(args []*Expr, result Type) bool {
	alike := func(a, b Type) bool { return a == b || a.IsInteger() && b.IsInteger() }
	if len(args) < f.Params || result != Void && f.Result != Void && !alike(result, f.Result) {
		return false
	}
	for i, param := range f.Regs[:f.Params] {
		if !alike(param.Type, args[i].Type) {
			return false
		}
	}
	return true
}

// Reg names a register: a scalar private to one call, with no address. Every
// register is written before it is read.
type Reg int32

// NoReg stands where an instruction keeps no result.
const NoReg Reg = -1

// Register describes a Reg. Temporaries have no name.
type Register struct {
	Name string
	Type Type
}

// Block is a straight run of instructions. With no successor, its last
// instruction does not continue. With two, Cond chooses: the first if it is not
// zero.
type Block struct {
	ID     int
	Instrs []Instr
	Cond   *Expr
	Succs  []*Block
}
