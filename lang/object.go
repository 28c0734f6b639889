package lang

// Addresses fit in 32 bits under every data model. They are cut into slots, and
// no two objects or functions share a slot, not even with the address one past
// an object's end. So an address names the object that it came from.
const (
	// SlotSize is the size of a slot. The first slot is empty: it holds the
	// null pointer and the small integers that programs pass as pointers.
	SlotSize = 1 << 16
	// DynamicBase is where the addresses of static objects and functions end,
	// and those of objects made at run time begin.
	DynamicBase = 0xC000_0000
)

// Storage says when an object exists.
type Storage uint8

const (
	// Static objects exist once, for the whole execution.
	Static Storage = iota
	// Stack objects exist from an Alloc to its Release, or the thread's end.
	Stack
	// Heap objects exist from an Alloc to its Free.
	Heap
	// PerThread objects exist once in each thread that executes Locate.
	PerThread
)

// Object describes a run of bytes or, unless it is static, all those that one
// declaration or allocation makes.
type Object struct {
	ID      int
	Name    string
	Pos     Pos
	Storage Storage
	// Shape gives the size too, unless Repeats is set: then Alloc gives the
	// size, and the shape is that of one element.
	Shape   *Shape
	Repeats bool
	// Many is set if one call of a function can have several instances of a Stack object.
	Many    bool
	Address uint64 // of a static object
	// Init is the start of the first contents of a static or per-thread
	// object. The rest is zero.
	Init []byte
	// Links lists the addresses within Init.
	Links []Link
	// ReadOnly objects are never written: to try is an InvalidPointer.
	ReadOnly bool
	// Internal objects belong to a model of a library or system, not to the user.
	Internal bool
	// Escapes is false if the program never takes the object's address as a
	// value. It is then reached only as the Base of a Place, and to reach it
	// through any other address is an InvalidPointer.
	Escapes bool
}

// Link says that the pointer at Offset was made from the address of Object or
// of Func.
type Link struct {
	Offset int64
	Object *Object
	Func   *Func
}

// Place is what an access touches: bytes of the object that Base points into,
// from Offset bytes past Base. If there is no such object, the access is an
// InvalidPointer; if it leaves the object, an OutOfBounds.
type Place struct {
	Base   *Expr
	Offset *Expr // an I64
	// Object is set if the place names a variable, and so Base is its start.
	Object *Object
	Type   Type // of a Load or Store
	Bits   Bits
	// Before and After count the bytes around a bit-field that are of the same memory
	// location: those of the adjacent bit-fields (C11 3.14). Races take them in.
	Before, After int64
	// Atomic accesses do not race with each other. Under a weak memory model, one that
	// is no Load first empties the thread's buffer and then bypasses it, unless it is Buffered.
	// The Place of a Copy says this for both of its sides.
	Atomic, Buffered bool
	// SignalAtomic accesses, those of a sig_atomic_t, do not race with each other if
	// one is an interrupt's, or if the interrupted thread is suspended, as it is while a
	// signal's handler runs in its place.
	SignalAtomic bool
}
